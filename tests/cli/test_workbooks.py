"""Workbooks on the command line, and those that unpack to far more than their size."""

from zipfile import ZIP_DEFLATED, ZipFile

from command import CommandTest, ids

HEADER = '<row><c t="str"><v>x</v></c><c t="str"><v>y</v></c></row>'


def holes(count):
    return HEADER + "".join(f"<row><c><v>{i}</v></c><c><v>{i % 7}</v></c></row>" for i in range(count))


class Workbooks(CommandTest):
    def save(self, rows, strings="", name="book.xlsx"):
        with ZipFile(self.folder / name, "w", ZIP_DEFLATED) as book:
            book.writestr("xl/workbook.xml", '<workbook><sheets><sheet name="Holes" r:id="a"/></sheets></workbook>')
            book.writestr("xl/_rels/workbook.xml.rels",
                          '<Relationships><Relationship Id="a" Type="t/worksheet" Target="s.xml"/></Relationships>')
            book.writestr("xl/s.xml", f"<worksheet><sheetData>{rows}</sheetData></worksheet>")
            book.writestr("xl/sharedStrings.xml", f"<sst>{strings}</sst>")
        return name

    def test_a_sheet_that_is_unpacked_in_many_pieces(self):
        report = self.report(self.save(holes(8_000)), "--sheet", "Holes", "--algorithm", "greedy")
        self.assertEqual(sorted(map(int, ids(report))), list(range(1, 8_001)))

    def test_the_page_gives_each_hole_its_row(self):
        self.run_command(self.save(holes(3)), "--plot", "a.html")
        self.assertRegex((self.folder / "a.html").read_text(), r'"lineName":"row".*"line":\[2,3,4\]')

    def test_verify(self):
        first = self.save(holes(3))
        self.run_command("verify", first, self.save(holes(3), name="same.xlsx"))
        self.run_command("verify", first, self.save(holes(2), name="fewer.xlsx"), code=1)

    def test_a_row_without_end(self):
        result = self.run_command(self.save("<row>" + "<c/>" * 5_000_000 + "</row>"), code=3)
        self.assertIn("limit of 16 MiB", result.stderr)

    def test_a_sheet_too_wide_and_long_to_fill_out(self):
        rows = "<row>" + "<c><v>1</v></c>" * 16_000 + "</row>" + "<row><c><v>1</v></c></row>" * 40_000
        self.assertIn("limit of 512 MiB", self.run_command(self.save(rows), code=3).stderr)
