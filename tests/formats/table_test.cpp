#include <cmath>

#include "formats/text/encoding.hpp"
#include "support/catch.hpp"
#include "support/jobs.hpp"

namespace drillpath::test {
namespace {

std::vector<Point> points_of(const Document& document) {
  std::vector<Point> points;
  for (const Hole& hole : document.job().holes) points.push_back(hole.at);
  return points;
}

/// Each form below holds these three holes, and keeps its size when its rows are reversed.
void check_same_holes(const std::string& bytes, const ReadOptions& options = {}) {
  INFO(bytes);
  const Document document(bytes, "t.csv", options);
  CHECK(document.format() == "csv");
  CHECK(points_of(document) == std::vector<Point>{{1.5, 2}, {-30, 4.25}, {5, 60}});
  const std::string written = document.reordered(reversed_plan(document.job()));
  CHECK(written.size() == bytes.size());
  CHECK(points_of(Document(written, "t.csv", options)) == std::vector<Point>{{5, 60}, {-30, 4.25}, {1.5, 2}});
}

void check_refused(const std::string& bytes, const std::string& place, const std::string& cause) {
  INFO(bytes);
  CHECK_THROWS_WITH(Document(bytes, "t.csv"), says(place) && says(cause));
}

TEST_CASE("table: headers, separators, line ends and number spellings") {
  for (const char* bytes : {
           "x,y\n1.5,2\n-30,4.25\n5,60\n",
           "1.5,2\n-30,4.25\n5,60",
           "A,1.5,2\nB,-30,4.25\nC,5,60\n",
           "1,1.5,2,5\n2,-30,4.25,5\n3,5,60,5\n",
           "Y,Note,X\r\n2,,1.5\r\n4.25,\"a, \"\"b\"\"\r\nc\",-30\r\n60,5\" bore,5\r\n",
           "x,y\r1.5,2\r-30,4.25\r5,60\r",
           "x,y\r\r\n1.5,2\r\r\n-30,4.25\r\r\n5,60\r\r\n\x1A",
           "Pos;X;Y\n1;1,5;2\n2;-30;4,25\n3;5,0;60\n",
           "1,5;2\n-30;4,25\n5;60\n",
           "1,5 2\n-30 4,25\n5 60\n",
           "sep=;\nx;y\n1,5;2\n-30;4,25\n5;60\n",
           "\"x\",\"y\"\n\"1,5\",\"2\"\n\"-30\",\"4,25\"\n\"5\",\"60\"\n",
           "x\ty\n1.5\t2\n-30\t4.25\n5\t60\n",
           "  x    y\n  1.5  2\n-30    4.25\n  5   60\n",
           "TAG  X LOC  Y LOC\nA1   1.5    2\nA2   -30    4.25\nA3   5      60\n",
           "x (mm) y (mm)\n1.5 mm 2 mm\n-30 mm 4.25 mm\n5 mm 60 mm\n",
           " x , y \n 1.5 , 2 \n\u221230 , 425e-2\n+5 , 60.\u00A0\n",
           "Holes of part 12, X and Y\nDate: 1.2.2026\n\nx,y,,\n1.5,2,,\n,,,\n# a note\n-30,4.25,,\n\n5,60,,\n",
           "Plate 7\n1.5,2\n-30,4.25\n5,60\n",
           "# made by hand\n# x y\n1.5 2\n-30 4.25\n5 60\n",
           "#,x,y\n1,1.5,2\n2,-30,4.25\n3,5,60\n",
           "id,x,y\n#1,1.5,2\n#2,-30,4.25\n#3,5,60\n",
           "x,y,note\n1.5,2,\"a .025\" post, tin\"\n-30,4.25,\"b\"\n5,60,\"c\"\n",
           "id,x,y\n-,[mm],[mm]\na,1.5,2\nb,-30,4.25\nc,5,60\nTotal,-23.5,66.25\n",
           "1.5,2,a\n-30,4.25,\n5,60,\n",
           "Plate;Origin X;Origin Y\nP-100;0;0\n\nHole;X;Y\nA;1,5;2\nB;-30;4,25\nC;5;60\n",
           "Plate size,200,100\nid,x,y\n1,1.5,2\n2,-30,4.25\n3,5,60\n",
           "Plate 12\n1.5 2\n-30 4.25\n5 60\n",
           "Hole No X Y Dia\n1 1.5 2 5 THRU\n2 -30 4.25 5 THRU\n3 5 60 5 THRU\n",
           "Pos X Pos Y\n1.5 2\n-30 4.25\n5 60\n",
           "size,x,y\n#43,1.5,2\n#43,-30,4.25\n#43,5,60\n",
           "1;1,5;2\n2;-30;4,25\n3;5;60\nИтого;-23,5;66,25\n",
           "x_mm,y_mm\n1.5,2\n-30,4.25\n5,60\n",
           "PosX,PosY\n1.5,2\n-30,4.25\n5,60\n",
           "Pad X,Mid X,Mid Y,Pad Y\n0,1.5,2,0\n0,-30,4.25,0\n0,5,60,0\n",
           "X1.5  Y2.\nX-30.  Y4.25\nX5.  Y60.\n",
       }) {
    check_same_holes(bytes);
  }
}

TEST_CASE("table: each encoding is read and written back") {
  const std::string russian = "№;Х;У;Диаметр\r\nА;1,5;2;5\r\nБ;-30;4,25;5\r\nВ;5;60;5\r\n";
  for (const Encoding& encoding : {Encoding{}, Encoding{"UTF-8", "\xEF\xBB\xBF"}, Encoding{"UTF-16LE", "\xFF\xFE"},
                                   Encoding{"UTF-16BE", "\xFE\xFF"}, Encoding{"UTF-16LE"}, Encoding{"WINDOWS-1251"}}) {
    check_same_holes(encode(russian, encoding));
    CHECK(Document(encode(russian, encoding), "t.csv").job().holes[1].id == "Б");
  }
  const std::string western = encode("id;x;y;size\nLöcher;1,5;2;Ø5\nb;-30;4,25;Ø5\nc;5;60;Ø5\n", {"WINDOWS-1252"});
  check_same_holes(western);
  CHECK(Document(western, "t.csv").job().holes[0].id == "Löcher");
  CHECK(Document(encode("id,x,y\nЖ,1,2\n", {"KOI8-R"}), "t.csv", {.encoding = "koi8-r"}).job().holes[0].id == "Ж");
  CHECK_THROWS_AS(Document("x,y\n1,2\n", "t.csv", {.encoding = "klingon"}), UsageError);
}

TEST_CASE("table: what is taken for the header does not depend on which row is last") {
  const Document document("a,b,c\nH,3,9,,,note\nH,4,8,,,\n", "t.csv");
  CHECK(document.reordered(reversed_plan(document.job())) == "a,b,c\nH,4,8,,,\nH,3,9,,,note\n");
}

TEST_CASE("table: only the order of the rows changes") {
  const Document document("Title\r\nid;x;y;note\r\na;1;1;\"x;y\"\r\n\r\n# stays\r\nb;2;2;\nc;3;3;z", "t.csv");
  CHECK(document.reordered(reversed_plan(document.job())) ==
        "Title\r\nid;x;y;note\r\nc;3;3;z\r\n\r\n# stays\r\nb;2;2;\na;1;1;\"x;y\"");
}

TEST_CASE("table: the unit comes from the header, a title, the values or the option") {
  CHECK(Document("x,y\n1,2\n", "t.csv").job().unit == Unit::mm);
  CHECK(Document("x,y\n1,2\n", "t.csv", {.unit = Unit::inch}).job().unit == Unit::inch);
  CHECK(Document("X (in),Y (in)\n1,2\n", "t.csv").job().unit == Unit::inch);
  CHECK(Document("x,y\nin,in\n1,2\n", "t.csv").job().unit == Unit::inch);
  CHECK(Document("All dimensions in inches\nx,y\n1,2\n", "t.csv").job().unit == Unit::inch);
  CHECK(Document("Hydraulic unit, holes in base\nx,y\n1,2\n", "t.csv").job().unit == Unit::mm);
  CHECK(Document("x,y,unit\n1,2,in\n", "t.csv").job().unit == Unit::inch);
  CHECK(Document("X (\"),Y (\")\n1,2\n", "t.csv").job().unit == Unit::inch);
  CHECK(Document("Units used: mil\nx,y\n1,2\n", "t.csv").job().unit == Unit::mil);
  CHECK(Document("x,y\n1mil,2mil\n", "t.csv", {.unit = Unit::inch}).job().unit == Unit::mil);
  CHECK(points_of(Document("x,y\n1in,2mm\n", "t.csv")) == std::vector<Point>{{25.4, 2}});
}

TEST_CASE("table: one hole, two holes and holes at one spot are valid") {
  CHECK(solve(Document("3,4\n", "t.csv").job()).travel.length == 0);
  CHECK(solve(Document("0,5\n5,0\n", "t.csv").job()).travel.length == std::hypot(5, 5));
  CHECK(solve(Document("x,y\n1,1\n1,1\n1,1\n", "t.csv").job()).groups.at(0).holes.size() == 3);
}

TEST_CASE("table: bad input names the line and the cause") {
  check_refused("", "t.csv:1:", "no holes");
  check_refused("x,y\n", "t.csv:1:", "no holes");
  check_refused("x,y\n1,2\n3,abc\n", "t.csv:3:", "'abc'");
  check_refused("1,abc\n3,4\n5,6\n", "t.csv:1:", "'abc'");
  check_refused("x,y\nNaN,2\n3,4\n", "t.csv:2:", "'NaN'");
  check_refused("nan,nan\n3,4\n", "t.csv:1:", "'nan'");
  check_refused("x,y\n1,2\n1e999,4\n", "t.csv:3:", "finite");
  check_refused("x,y\n1,2\n2e9,4\n", "t.csv:3:", "1e9");
  check_refused("x,y\n1,2\n3,\n", "t.csv:3:", "Y is empty");
  check_refused("id,x,y\n1,2,3\n2,4\n", "t.csv:3:", "short");
  check_refused("7\n1,2\n3,4\n", "t.csv:1:", "short");
  check_refused("x,y\n1,5,2,5\n", "t.csv:2:", "4 cells");
  check_refused("id,x,y\na,1,2\nb,3,4\na,5,6\n", "t.csv:4:", "repeated from line 2");
  check_refused("x,y,note\n1,2,\"open\n3,4,\n", "t.csv:2:", "quote");
  check_refused("1,2\nx,y\n3,4\n", "t.csv:1:", "above the header");
  check_refused("x,y\n1,2\nx,y\n3,4\n", "t.csv:3:", "'x'");
  check_refused("x,y\n#N/A,5\n1,2\n", "t.csv:2:", "'#N/A'");
  check_refused("id,x,y\n#1,10,20\n#2,5O,50\n", "t.csv:3:", "'5O'");
  check_refused("A,10,\nB,1,2\nC,3,4\n", "t.csv:1:", "Y is empty");
  check_refused("x,y,note\n50,50,\"\n11,21,\"\n", "t.csv:3:", "quoted cell");
  check_refused("X1 Y2\nY3 X4\n", "t.csv:2:", "column of X");
  check_refused("x,y\n1," + std::string(1 << 20, '2') + "\n", "t.csv:2:", "1 MiB");
}

TEST_CASE("table: a workbook or a drawing is told to be saved as CSV") {
  for (const char* bytes :
       {"PK\x03\x04zip", "\xD0\xCF\x11\xE0xls", "  0\r\nSECTION\r\n  2\r\nHEADER\r\n", "%PDF-1.7", "<?xml version"}) {
    check_refused(bytes, "t.csv:1:", "save it as CSV");
  }
}

TEST_CASE("table: an ambiguity names the option that settles it") {
  check_refused("x\ty\n1,234\t5\n", "t.csv:2:", "--decimal");
  CHECK(points_of(Document("x\ty\n1,234\t5\n", "t.csv", {.decimal = ','})) == std::vector<Point>{{1.234, 5}});
  CHECK(points_of(Document("x\ty\n1,234\t5\n", "t.csv", {.decimal = '.'})) == std::vector<Point>{{1234, 5}});
  CHECK_THAT(Document("x;y\n1,234;5\n", "t.csv").warnings().at(0), says("--decimal"));
  CHECK(Document("x\ty\n111,671\t20,000\n", "t.csv").warnings().empty());
  CHECK(points_of(Document("x;y\n1.234,5;1 000,25\n", "t.csv")) == std::vector<Point>{{1234.5, 1000.25}});

  check_refused("X1,Y1,X2\n1,2,3\n", "t.csv:1:", "--x-column");
  CHECK(points_of(Document("X1,Y1,X2\n1,2,3\n", "t.csv", {.x_column = "x2"})) == std::vector<Point>{{3, 2}});
  check_refused("4,1.5,2\n7,-30,4.25\n1,5,60\n", "t.csv:1:", "--x-column");
  check_same_holes("4,1.5,2\n7,-30,4.25\n1,5,60\n", {.x_column = "2", .y_column = "3"});
  check_same_holes("a:b:c\n1.5:2:0\n-30:4.25:0\n5:60:0\n", {.delimiter = ':', .x_column = "a", .y_column = "b"});
  CHECK(Document("id,x,y,k\na,1,2,p\na,3,4,q\n", "t.csv", {.id_column = "k"}).job().holes[1].id == "q");
}

TEST_CASE("table: a line that is passed over but looks like a hole gets a warning") {
  CHECK_THAT(Document("x,y\n1,2\n#3,4\n", "t.csv").warnings().at(0), says("t.csv:3:"));
  CHECK_THAT(Document("A,,\nB,1,2\n", "t.csv").warnings().at(0), says("t.csv:1:"));
  CHECK_THAT(Document("a,b\n1,2\n", "t.csv").warnings().at(0), says("t.csv:1:"));
}

TEST_CASE("table: tools group by size in the order of their first rows") {
  const Document document("x,y,diameter\n0,0,8\n1,0,5\n2,0,8.0\n3,0,Ø5\n4,0,5.0\n", "t.csv");
  REQUIRE(document.job().groups.size() == 2);
  CHECK(document.job().groups[0].tool == "8");
  CHECK(document.job().groups[1].holes == std::vector<std::size_t>{1, 3, 4});
  CHECK(document.job().groups[1].diameter == 5);
  CHECK(Document("x,y,dia,tool\n0,0,5,spot\n0,0,5,tap\n", "t.csv").job().groups.at(1).tool == "tap");
  CHECK(Document("x,y,dia\n0,0,5\n0,0,6\n", "t.csv", {.ignore_tools = true}).job().groups.size() == 1);
  CHECK(Document("x,y,bit\n0,0,a\n0,0,b\n", "t.csv", {.tool_column = "bit"}).job().groups.size() == 2);
}

TEST_CASE("table: a difference in a place, a cell or the tools' order is found") {
  const auto difference = [](const char* other) {
    return Document("x,y,z,tool\n1,2,-1,a\n3,4,-2,a\n3,4,0,b\n", "a.csv")
        .difference(Document(other, "b.csv"))
        .value_or("same");
  };
  CHECK(difference("x;y;z;tool\n3,0;4;-2;a\n1;2;-1;a\n3;4;0;b\n") == "same");
  CHECK_THAT(difference("x,y,z,tool\n1,2,-1,a\n3,4.001,-2,a\n3,4,0,b\n"), says("a.csv:3:"));
  CHECK_THAT(difference("x,y,z,tool\n1,2,-2,a\n3,4,-1,a\n3,4,0,b\n"), says("a.csv:2:"));
  CHECK_THAT(difference("x,y,z,tool\n1,2,-1,a\n3,4,-2,a\n3,4,0,b\n3,4,0,b\n"), says("b.csv:5:"));
  CHECK_THAT(difference("x,y,z,tool\n3,4,0,b\n1,2,-1,a\n3,4,-2,a\n"), says("tool b"));
  CHECK_THAT(difference("x,y,feed,tool\n1,2,-1,a\n3,4,-2,a\n3,4,0,b\n"), says("headings"));
}

}  // namespace
}  // namespace drillpath::test
