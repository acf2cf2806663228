from command import HOUSING, MATRIX, ROOT, CommandTest, ids

TWO_TOOLS = "id,x,y,diameter\na,0,0,5\nb,100,0,Ø8\nc,10,0,5.0\nd,90,0,8\n"


class Machines(CommandTest):
    def test_the_report_has_length_and_time_for_each_tool(self):
        self.write("a.csv", TWO_TOOLS)
        report = self.report("a.csv", "--rapid", "600", "--start", "-10,0")
        self.assertEqual((report["objective"], ids(report)), ("time", list("acdb")))
        keys = ["tool", "length", "input_length", "time", "input_time"]
        self.assertEqual([[group[key] for key in keys] for group in report["groups"]],
                         [["5", 20, 20, 2, 2], ["8", 90, 100, 9, 10]])
        self.assertEqual([report[key] for key in keys[1:]] + [report["lower_bound"]], [110, 120, 11, 12, 11])
        text = self.run_command("a.csv", "--rapid", "600", "--start", "-10,0").stdout
        self.assertRegex(text, r"\n8 +2 +100.00 +90.00 +10.000 +9.000\nTotal +4 +120.00 +110.00 +12.000 +11.000\n")

    def test_the_output_gathers_the_rows_by_tool(self):
        self.run_command(self.write("a.csv", TWO_TOOLS), "-o", "b.csv")
        self.assertEqual([line[0] for line in (self.folder / "b.csv").read_text().splitlines()[1:]], list("acdb"))
        self.assertEqual(len(self.report("a.csv", "--ignore-tools")["groups"]), 1)

    def test_a_config_file_is_its_options_and_the_command_line_wins(self):
        spelt_out = ["--accel", "800,500", "--motion", "independent", "--start", "0,0", "--tool-change", "0,300"]
        self.write("a.csv", TWO_TOOLS)
        config = ["--config", ROOT / "data" / "mill.toml"]
        self.assertEqual(self.report("a.csv", *config)["time"],
                         self.report("a.csv", "--rapid", "12000,8000", *spelt_out)["time"])
        self.assertEqual(self.report("a.csv", *config, "--rapid", "500")["time"],
                         self.report("a.csv", "--rapid", "500", *spelt_out)["time"])

    def test_a_config_file_as_windows_saves_it(self):
        self.write("m.toml", '\ufeffrapid = "600,300"\r\nclosed = true\r\n')
        report = self.report(self.write("a.csv", "0,0\n0,10\n"), "--config", "m.toml")
        self.assertEqual(report["time"], 4)

    def test_a_wrong_config_file_exits_2(self):
        self.assert_usage_error("rappid", HOUSING, "--config", self.write("m.toml", "rappid = 100\n"))
        self.assert_usage_error("--rapid", HOUSING, "--config", self.write("m.toml", "rapid = [1, 2, 3]\n"))
        self.assert_usage_error("--config", HOUSING, "--config", "missing.toml")

    def test_wrong_speeds_exit_2_with_the_name(self):
        for value in ["0", "-5", "100,0", "fast", "nan"]:
            self.assert_usage_error("--rapid", HOUSING, "--rapid", value)
            self.assert_usage_error("--accel", HOUSING, "--rapid", "100", "--accel", value)
        self.assert_usage_error("--accel", HOUSING, "--accel", "100")
        self.assert_usage_error("--rapid", MATRIX, "--rapid", "100")

    def test_ends_that_contradict_exit_2_with_the_name(self):
        self.write("a.csv", TWO_TOOLS)
        self.assert_usage_error("--end", "a.csv", "--closed", "--end", "1,2")
        self.assert_usage_error("--first", "a.csv", "--first", "b")
        self.assert_usage_error("--last", "a.csv", "--last", "a")
        self.assert_usage_error("--start", "a.csv", "--start", "5")
        self.assert_usage_error("--start", MATRIX, "--start", "0,0")
