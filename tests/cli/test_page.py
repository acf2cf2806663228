"""What --plot FILE.html writes, and when. tests/browser/ has what the page does with it."""

import json
import re

from command import HOUSING, MATRIX, ROOT, CommandTest, random_holes


class Page(CommandTest):
    def data(self, name="job-0"):
        page = (self.folder / "a.html").read_text()
        return json.loads(re.search(f'<script type="application/json" id="{name}">([^<]*)</script>', page)[1])

    def test_the_legs_of_each_route_add_up_to_the_report(self):
        cases = [["housing.csv", "--closed"],
                 ["housing.csv", "--start", "0,0", "--end", "5,5", "--metric", "chebyshev"],
                 ["sensor-board.drl", "--tool-change", "0,0", "--effort", "quick"], ["fixture-plate.nc"],
                 ["milled-plate.nc"], ["plate.dxf"], ["clamped-plate.csv", "--keep-out", "80,-10,100,70"]]
        for name, *options in cases:
            with self.subTest(name):
                report = self.report(ROOT / "data" / name, *options, "--plot", "a.html")
                job = self.data()
                for route, prefix in zip(job["routes"], ["input_", ""]):
                    legs = route["legs"]
                    self.assertAlmostEqual(sum(legs["length"]), report[prefix + "length"], 3)
                    self.assertEqual(len(legs["crossings"]), report[prefix + "crossings"])
                    self.assertEqual(legs["step"], sorted(legs["step"]))
                self.assertEqual([job["holes"]["id"][hole] for hole in job["routes"][1]["order"]],
                                 [hole["id"] for group in report["groups"] for hole in group["holes"]])
                self.assertFalse(any(kind & 1 for kind in job["routes"][0]["legs"]["kind"]))
                self.assertGreater(min(job["holes"]["line"]), 0)

    def test_a_slanted_leg_the_other_way_is_new_only_where_rapids_bend(self):
        path = self.write("a.csv", "id,x,y\na,0,0\nb,10,0\nc,20,5\n")
        for options, kinds in [([], [0, 0]), (["--rapid", 1000, "--accel", 9, "--motion", "independent"], [1, 0])]:
            self.run_command(path, "--first", "c", *options, "--plot", "a.html")
            self.assertEqual(self.data()["routes"][1]["legs"]["kind"], kinds)

    def test_a_leg_of_another_fixture_is_new_all_the_same(self):
        runs = "".join(f"{offset}\nG0 Z20\nG0 X0 Y0\nG81 X0 Y0 Z-5 R2 F90\nX{second}\nX{third}\nX30\nG80\nG0 Z20\n"
                       for offset, second, third in [("G54", 10, 20), ("G55", 20, 10)])
        self.run_command(self.write("a.nc", f"G21 G90 G98\n{runs}M30\n"), "--plot", "a.html")
        legs = self.data()["routes"][1]["legs"]
        self.assertEqual([kind for kind, group in zip(legs["kind"], legs["group"]) if group == 1 and kind < 2],
                         [1, 0, 1])

    def test_another_kind_of_picture_gets_a_warning(self):
        self.assertIn("SVG", self.run_command(HOUSING, "--plot", "a.png").stderr)

    def test_it_needs_no_other_file(self):
        self.run_command(HOUSING, "--plot", "a.HTM")
        self.assertNotRegex((self.folder / "a.HTM").read_text(), r"\b(src|href)=|url\(|@import")

    def test_several_inputs_need_the_page_and_a_matrix_has_none(self):
        self.assert_usage_error(".html", HOUSING, MATRIX, "--plot", "a.svg")
        self.assert_usage_error("coordinates", MATRIX, "--plot", "a.html")
        self.assertEqual(list(self.folder.iterdir()), [])
        self.run_command("compare", MATRIX, HOUSING, "-a", "greedy", "--plot", "a.html")
        self.assertEqual([entry["drawn"] for entry in self.data("inputs")], [False, True])

    def test_what_is_not_proved_is_not_drawn_under_require_optimal(self):
        options = [self.write("b.csv", random_holes(900)), "--require-optimal", "--effort", "quick", "--plot", "a.html"]
        self.run_command(*options, code=1)
        self.assertFalse((self.folder / "a.html").exists())
        self.run_command(HOUSING, *options, code=1)
        self.assertEqual([entry["drawn"] for entry in self.data("inputs")], [True, False])

    def test_a_page_that_cannot_be_written_is_exit_4(self):
        (self.folder / "a.html").symlink_to("/dev/full")
        self.run_command(HOUSING, "--plot", "a.html", "-o", "b.csv", code=4)
        self.assertFalse((self.folder / "b.csv").exists())
        self.run_command(HOUSING, ROOT / "data" / "gearbox-cover.csv", "--plot", "a.html", code=4)
