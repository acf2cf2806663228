"""Generated programs, run before and after on a simulated machine that shares nothing with the product."""

import random
import re
from collections import Counter

from command import ROOT, CommandTest

PLATE = ROOT / "data" / "fixture-plate.nc"


class Machine:
    """Records all that touches the part (at or below Z0), and the heights of travel, between set-up changes."""

    def __init__(self, program):
        self.at = {"X": 0.0, "Y": 0.0, "Z": 100.0}
        self.modal = {"motion": 0, "absolute": True, "to_initial": True, "F": None, "initial": None}
        self.cycle = {}
        self.stages = [(None, Counter(), set())]
        self.travel = 0
        for line in program.upper().splitlines():
            self.run(re.findall(r"([A-Z]) *([-+.\d]+)", re.sub(r"\(.*?\)|;.*", "", line)))

    def move(self, feed, **target):
        old, new = dict(self.at), {**self.at, **target}
        _, work, heights = self.stages[-1]
        sideways = abs(complex(new["X"] - old["X"], new["Y"] - old["Y"]))
        if sideways and (feed or min(old["Z"], new["Z"]) <= 0):
            work["cut", feed, tuple(old.values()), tuple(new.values())] += 1
        elif sideways:
            heights.add(min(old["Z"], new["Z"]))
            self.travel += sideways
        elif (new["Z"] < old["Z"] and (feed or new["Z"] <= 0)) or (feed and old["Z"] <= 0):
            work["z", feed, tuple(new.values())] += 1
        self.at = new

    def run(self, pairs):
        codes = [float(number) for letter, number in pairs if letter == "G"]
        words = {letter: float(number) for letter, number in pairs if letter not in "GN"}
        modal = self.modal
        setup = [(letter, words[letter]) for letter in "MST" if letter in words] + [c for c in codes if 54 <= c <= 59]
        restated = all(item in (("S", modal.get("S")), ("M", 3)) for item in setup)
        modal["S"] = words.get("S", modal.get("S"))
        if not restated:
            self.stages.append((setup, Counter(), set()))
        modal["F"] = words.get("F", modal["F"])
        for code in codes:
            if code in (81, 82, 83) and modal["motion"] < 80:
                modal["initial"] = self.at["Z"]
            if code in (0, 1, 80, 81, 82, 83):
                modal["motion"] = 0 if code == 80 else code
            modal["absolute"] = {90: True, 91: False}.get(code, modal["absolute"])
            modal["to_initial"] = {98: True, 99: False}.get(code, modal["to_initial"])
        target = {axis: words[axis] + (0 if modal["absolute"] else self.at[axis]) for axis in "XYZ" if axis in words}
        if 4 in codes:
            self.stages[-1][1]["dwell", words["P"], tuple(self.at.values()) if self.at["Z"] <= 0 else None] += 1
        elif modal["motion"] > 80 and target:
            self.cycle.update({letter: words[letter] for letter in "ZRQP" if letter in words})
            self.move(None, **{axis: target[axis] for axis in "XY" if axis in target})
            used = {81: "ZR", 82: "ZRP", 83: "ZRQ"}[modal["motion"]]
            self.stages[-1][1][modal["motion"], self.at["X"], self.at["Y"], modal["F"],
                               tuple(self.cycle.get(letter) for letter in used)] += 1
            self.at["Z"] = max(modal["initial"], self.cycle["R"]) if modal["to_initial"] else self.cycle["R"]
        elif target:
            self.move(modal["F"] if modal["motion"] == 1 else None, **target)


class ProgramMaker:
    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.lines = ["G21 G90 G17 G98", "G0 Z10 F100", "G0 X0 Y0"]
        for _ in range(14):
            self.rng.choice([self.cycle, self.cycle, self.plunges, self.plunges, self.cycle_each, self.milling,
                             self.setup, self.relative])()

    def text(self):
        numbered = self.rng.random() < 0.3
        text = "".join(f"N{i} {line}\n" if numbered else f"{line}\n" for i, line in enumerate(self.lines + ["M30"]))
        return self.rng.choice([text, text, text.lower(), text.replace(" ", "")])

    def maybe(self, chance, text):
        return text if self.rng.random() < chance else ""

    def add(self, *lines):
        self.lines += [line for line in lines if line]

    def place(self):
        x, y = (f"{axis}{self.rng.randrange(12) * 5}." for axis in "XY")
        return self.rng.choice([f"{x} {y}"] * 6 + [x, y])

    def depth(self):
        return f"Z-{self.rng.randint(2, 4)}."

    def feed(self, chance):
        return self.maybe(chance, f" F{self.rng.choice([50, 80])}")

    def cycle(self):
        first, code = self.place(), self.rng.choice(["G81", "G82 P1.", "G83 Q1."])
        varied = self.rng.choice([0, 0, 0.3])
        self.add(self.maybe(0.6, f"G0 {first}"), self.maybe(0.5, f"G0 Z{self.rng.choice([3, 10])}."),
                 f"{self.maybe(0.7, self.rng.choice(['G98 ', 'G99 ']))}{code} {self.maybe(0.8, first)} {self.depth()} "
                 f"R{self.rng.choice([1, 1, 2, -1])}.{self.feed(0.7)}")
        for _ in range(self.rng.randrange(8)):
            self.add(self.maybe(0.1, "(a hole)"), self.maybe(0.03, "M8"),
                     self.maybe(0.06, self.rng.choice(["G98 ", "G99 "])) + self.place()
                     + self.maybe(varied, " " + self.depth()) + self.maybe(varied, " R1.5") + self.feed(varied))
        self.add("G80", self.maybe(0.8, "G0 Z10."))

    def plunges(self):
        height = self.rng.choice([2, 2, 10, 0])
        self.add(self.maybe(0.7, f"G0 Z{height}."))
        rapid = False
        for _ in range(self.rng.randrange(1, 8)):
            self.add(self.maybe(0.2, "(a hole)"), (self.maybe(0.5, "G0 ") if rapid else "G0 ") + self.place())
            self.add(self.maybe(0.3, "Z0.5"), f"G1 {self.depth()}{self.feed(0.3)}", self.maybe(0.2, "G4 P1."))
            if self.rng.random() < 0.2:
                self.add("G0 Z1.", "Z-1.", "G1 Z-6.")
            rapid = self.rng.random() < 0.7
            self.add(f"{'G0 ' if rapid else ''}Z{height if self.rng.random() < 0.93 else 20}.")
            self.add(self.maybe(0.03, "S900"))

    def cycle_each(self):
        for _ in range(self.rng.randrange(1, 6)):
            place = self.place()
            self.add(f"G0 {place}", f"G81 {self.maybe(0.7, place)} {self.depth()} R1.{self.feed(0.3)}",
                     self.maybe(0.7, "G80"), self.maybe(0.3, "G0 Z10."))
        self.add("G80")

    def milling(self):
        self.add(self.maybe(0.7, f"G0 {self.place()}"), f"G1 {self.depth()}{self.feed(0.5)}", self.place(),
                 self.place(), "G0 Z10.")

    def setup(self):
        self.add(self.rng.choice(["T2 M6", "M9", "G55", "S1200 M3", "M0"]), self.maybe(0.7, "G0 Z10."))

    def relative(self):
        self.add("G91 G0 X5. Y-5.", self.maybe(0.5, "G1 Z-12."), "G90 G0 Z10.")


class Gcode(CommandTest):
    def test_generated_programs_do_the_same_work(self):
        changed = 0
        for seed in range(300):
            text = ProgramMaker(seed).text()
            with self.subTest(seed=seed):
                self.run_command(self.write("a.nc", text), "-o", "b.nc", "-q", "--threads", "1")
                written = (self.folder / "b.nc").read_text()
                before, after = Machine(text), Machine(written)
                self.assertEqual([stage[:2] for stage in before.stages], [stage[:2] for stage in after.stages])
                for old, new in zip(before.stages, after.stages):
                    self.assertGreaterEqual(min(new[2], default=100), min(old[2], default=0))
                self.assertEqual(re.findall(r"(?im)^N\d+", text), re.findall(r"(?im)^N\d+", written))
                changed += after.travel < before.travel - 1
        self.assertGreater(changed, 250)

    def test_the_report_gives_the_height_of_each_run_and_what_was_left(self):
        result = self.run_command(PLATE, "-o", "fast.nc", "-q")
        self.assertRegex(result.stdout, r"T1 +18 +5\.000 +reordered")
        self.assertRegex(result.stdout, r"left: .*--safe-z")
        self.assertRegex(result.stderr, r"fixture-plate\.nc:\d+: left as it is")
        self.run_command("verify", PLATE, "fast.nc")
        groups = self.report(PLATE, "--safe-z", "-10")["groups"]
        self.assertEqual([(group["travel_z"], group["left_because"]) for group in groups],
                         [(5, None), (5, None), (-4, None)])

    def test_a_program_with_nothing_to_reorder_is_written_unchanged(self):
        program = self.write("a.nc", "%\r\nG21\r\nG0 X0 Y0\r\nG1 Z-1 F50\r\nX10\r\nM30\r\n%")
        self.assertEqual(self.report(program, "-o", "b.nc")["holes"], 0)
        self.assertEqual((self.folder / "b.nc").read_bytes(), program.read_bytes())
