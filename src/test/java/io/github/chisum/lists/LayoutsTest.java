package io.github.chisum.lists;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Run;
import io.github.chisum.arithmetic.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The layouts that this field keeps. Every h here is from PARI/GP. */
class LayoutsTest {
  private static final String NAMES =
      "[\"label\", \"coeffs\", \"disc\", \"galois_label\", \"class_group\"]";
  private static final String FIRST = "\"2.0.47.1\", [12, -1, 1], -47, \"2T1\", [5]";
  private static final String SECOND = "\"2.0.420.1\", [105, 0, 1], -420, \"2T1\", [2, 2, 2]";
  private static final String FORM =
      " Each entry has the form:\n"
          + "%s    [Label, Polynomial, Discriminant, Galois group, Class group]\n\n";

  @TempDir static Path table;

  @BeforeAll
  static void tabulate() {
    Run.ok("tabulate", "1000", "--out", table, "--groups");
  }

  private static Run classno(String text, String flags) {
    return Run.withInput(
        text.getBytes(StandardCharsets.UTF_8),
        (Object[]) ("classno --format csv --input - " + flags).split(" "));
  }

  private static List<String> pairs(String text) throws IOException {
    List<String> entries = new ArrayList<>();
    ListFile.read(
        TextFile.open("-", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8))),
        new ListOptions(true, null, null, null, false, false, false, false),
        note -> {},
        entry -> entries.add(entry.n() + ":" + entry.h() + ":" + entry.group()));
    return entries;
  }

  static Stream<String> downloads() {
    String rows = "[" + FIRST + "],\n[" + SECOND + "]\n";
    String old =
        "[\"2.0.47.1\", x^2 - x + 12, -47, 1, [5]],\\\n"
            + "[\"2.0.420.1\", x^2 + 105, -420, 1, [2, 2, 2]]]\n";
    String oldNames = "   [label, polynomial, discriminant, t-number, class group]\n";
    String link = "\"=HYPERLINK(\"\"https://example.org/a,b\"\", \"\"%s\"\")\"";
    return Stream.of(
        "#"
            + FORM.formatted("#")
            + "columns = "
            + NAMES
            + "\ndata = [\n"
            + rows
            + "]\n\ndef make_data():\n    out = [[1, 2]]\n",
        "\\\\"
            + FORM.formatted("\\\\")
            + "columns = "
            + NAMES
            + ";\ndata = {[\n"
            + rows
            + "]};\n\nmake_data() =\n{\n}\n",
        "//"
            + FORM.formatted("//")
            + "columns := "
            + NAMES
            + ";\ndata := [*\n[* "
            + FIRST
            + " *],\n[* "
            + SECOND
            + " *]\n*];\n",
        "# Oscar\nRx, x = polynomial_ring(QQ)\ncolumns = "
            + NAMES
            + "\ndata = ["
            + rows.replace("\n", " ")
            + "]\nfunction make_data()\nend\n",
        "# GAP\ncolumns := " + NAMES + ";\ndata := [\n" + rows.replace(", ", ",\n ") + "];\n",
        "\n# Query \"{'degree': 2}\" returned 2 fields.\n#"
            + FORM.formatted("#")
            + "\"2.0.47.1\"\t[12, -1, 1]\t-47\t\"2T1\"\t[5]\n"
            + "\"2.0.420.1\"\t[105, 0, 1]\t-420\t\"2T1\"\t[2, 2, 2]\n\n\n"
            + "#Label --\n"
            + "# d.r.D.i\n",
        link.formatted("label")
            + ","
            + link.formatted("class_group")
            + "\r\n2.0.47.1,[5]\r\n2.0.420.1,\"[2, 2, 2]\"\r\n",
        "#" + oldNames + "R.<x> = QQ[]\ndata = [\\\n" + old,
        "\\\\" + oldNames + "data = [\\\n" + old,
        "/*\n"
            + oldNames.replace("[", "[*").replace("]", "*]")
            + "*/\ndata := [*\\\n"
            + old.replace("[", "[*").replace("]", "*]")
            + ";");
  }

  @ParameterizedTest
  @MethodSource("downloads")
  void everyDownloadOfTheLmfdb(String text) throws IOException {
    Run run = classno(text, "").exits(0);
    assertThat(run.out()).isEqualTo("d,h\n-47,5\n-420,8\n");
    assertThat(run.err())
        .hasLineCount(1)
        .contains("a download of the LMFDB: D from column", "2 entries");
    assertThat(pairs(text)).containsExactly("47:5:[5]", "420:8:[2, 2, 2]");
    classno(text.replace("2.0.420", "3.1.420").replace("x^2 + 105", "x^3 + 105"), "")
        .isRefused("cubic");
    classno(text.replace("2.0.420", "2.2.420"), "").isRefused("is real");
  }

  @Test
  void aDownloadWithoutLabelsOrWithoutSomeGroups() throws IOException {
    String head = "columns = [\"coeffs\", \"disc\", \"class_group\"]\ndata = [\n";
    assertThat(
            pairs(
                head
                    + "[[6, -1, 1], -23, None],\n"
                    + "[[6, -1, 1], -23, [-1]],\n"
                    + "[[1, 1, 1], -231, [2, 3, 2]]]"))
        .containsExactly("23:0:null", "23:0:null", "231:12:[6, 2]");
    classno(head + "[[1, 0, -1, 1], -23, []]]", "").isRefused("cubic");
    classno(head + "[[-10, 0, 1], 40, [2]]]", "").isRefused("is real");
    classno(head + "[[6, -1, 1], -23, [3]],\n[[6, -1", "").isRefused("never closed");
    classno(head + "[[6, -1, 1], -23]]", "").isRefused("should have 3 cells");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "delta,discriminant/8,-47||-47,5",
        "d,D_K/-6,-24||-24,2",
        "d;abs(d)/-47;47||-47,5",
        "class_group,disc/[5],-47||-47,5",
        "# [Label, Discriminant]/2.0.47.1;-47;||-47,5",
        "disc,discriminant/-3,-47|--d-column discriminant|-47,5",
        "d,D/-6,-24|--d-column D|-24,2",
        "x,y/12,47|--d-column 2|-47,5",
        "7 -47 5|--d-column 2|-47,5",
        "[[5, -47]]|--d-column 2|-47,5",
        "value,result/-47,5||-47,5",
        "m,h/6,2/-47,5/4,1|--radicands|-24,2,6/-47,5,-47/-4,1,4",
        "-12/63/-288|--orders|-12,1/-63,4/-288,4",
        "# A b-file/0 15/1 20/2 24||-15,2/-20,2/-24,2",
        "-1 15/0 20||-15,2/-20,2",
        "3 23/4 31||-23,3/-31,3",
        "3 1/4 1||-3,1/-4,1",
        "23, 47, 71,/1559, 5711||-23,3/-47,5/-71,7/-1559,51/-5711,109",
        "23 47/71 1559||-23,3/-47,5/-71,7/-1559,51",
        "-47, -23,/-71||-47,5/-23,3/-71,7",
        "lists := [[ 67, 163 ],/[ 15, 20, 24 ]];|--terms|-67,1/-163,1/-15,2/-20,2/-24,2",
        "23,2001/47,1999/71,2003||-23,3/-47,5/-71,7",
        "23 3 3/84 4 2 2/163 1||-23,3/-84,4/-163,1",
        "h = {/  -23: 3,  # least/  -47: 5,/}||-23,3/-47,5",
        "{\"23\": 3, \"47\": 5}||-23,3/-47,5",
        "{\"h\": 3, \"d\": -23}/{\"d\": -47, \"e\": [1, [2]]}||-23,3/-47,5",
        "1 1/2 2/3 3/4 7|--radicands|-4,1,1/-8,1,2/-3,1,3/-7,1,7"
      })
  void guessesAndTheFlagsThatOverrideThem(String text, String flags, String rows) {
    assertThat(classno(text.replace('/', '\n'), flags == null ? "" : flags).exits(0).out())
        .isEqualTo(
            ("--radicands".equals(flags) ? "d,h,radicand\n" : "d,h\n")
                + rows.replace('/', '\n')
                + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "disc,discriminant/-3,-47|column 1 ('disc') and column 2 ('discriminant') differ, and"
            + " either may be D; choose with --d-column",
        "size,count/23,120|none of the columns 'size', 'count'",
        "m,h/2,1|--radicands",
        "[[67, 163], [15, 20]]|--terms",
        "71 1559/23 47|--terms",
        "163, 19|--terms",
        "7, 10, 11,/15, 17|10 is no discriminant",
        "{3: [23, 31]}|must be class numbers",
        "{3: 23, 4: 31}|it is not clear",
        "[{\"d\": -23}, {\"d\"|cut off",
        "[{\"size\": 23}]|none of 'size'",
        "dK,hK/24,1/17,1|line 3: 17 is the discriminant of a real field",
        "-3/-27|line 2: -27 is not fundamental: it is 3²·(-3), and its field has D = -3. For"
            + " orders, give --orders"
      })
  void whatIsAmbiguousOrOfAnotherKindIsRefused(String text, String reason) {
    classno(text.replace('/', '\n'), "").isRefused(reason);
  }

  @Test
  void ourOwnJsonIsReadBackWithItsGroups() throws IOException {
    String json = Run.ok("classno", "-23", "-84", "-3", "--groups", "--format", "json").out();
    assertThat(pairs(json)).containsExactly("23:3:[3]", "84:4:[2, 2]", "3:1:[]");
  }

  @Test
  void verifyTakesTheSameFlags(@TempDir Path folder) throws IOException {
    Path list =
        Files.writeString(
            folder.resolve("list"), "delta,discriminant,h,mine\n3,-47,1,5\n4,-288,1,4\n");
    assertThat(Run.of("verify", table, "--against", list, "--orders").exits(1).out())
        .contains("h(-288) = 1, and the table has 4");
    Run.ok("verify", table, "--against", list, "--orders", "--h-column", "mine");
    Run.of("verify", table, "--against", list, "--h-column", "yours")
        .isRefused("no column is named 'yours'");
    Run.of("verify", table, "--against", Files.writeString(list, "1 15\n2 20\n3 24\n"))
        .isRefused("no h to compare");
    Path record =
        Files.write(
            folder.resolve("cl8mod16.0.gz"), ListsTest.gzip("0 1 1\n1 2 2\n1 2 2\n1 4 4\n"));
    assertThat(Run.ok("classno", "--input", record, "--format", "csv").out())
        .isEqualTo("d,h\n-8,1\n-24,2\n-40,2\n-56,4\n");
    assertThat(Run.ok("verify", table, "--against", record).out()).contains("4 groups compared");
  }

  @Property(seed = "15", tries = 1500)
  void aSpoiledDownloadGivesEntriesOrARefusal(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> texts =
        Stream.concat(
                downloads(),
                Stream.of(
                    "1 15\n2 20\n3 24\n",
                    "d,dK,h,cyc\n-6,-24,2,[2]\n",
                    "[{\"d\":-23,\"h\":3,\"invariants\":[3]}]",
                    "{-23: 3, -47: 5}",
                    "23, 47,\n71"))
            .toList();
    StringBuilder text = new StringBuilder(texts.get(random.nextInt(texts.size())));
    for (int i = 0; i < 3; i++) {
      int at = random.nextInt(text.length() + 1);
      text.replace(
          at,
          at + random.nextInt(4),
          List.of("", "[", "]", "\"", ",", "\n", "\t", "*", "0", "-", "9".repeat(20))
              .get(random.nextInt(11)));
    }
    ListOptions options =
        new ListOptions(
            random.nextBoolean(),
            random.nextInt(5) == 0 ? "3" : null,
            null,
            null,
            random.nextInt(5) == 0,
            false,
            false,
            true);
    List<Entry> entries = new ArrayList<>();
    try {
      ListFile.read(
          TextFile.open(
              "-", new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8))),
          options,
          note -> {},
          entries::add);
      assertThat(entries)
          .isNotEmpty()
          .allMatch(entry -> (entry.n().intValue() & 3) == 0 || (entry.n().intValue() & 3) == 3);
    } catch (BadInputException e) {
      assertThat(e.getMessage()).startsWith("standard input").hasLineCount(1);
    }
  }

  @Test
  void aRealFieldIsRefusedWithoutANoteOnItsSign() {
    assertThat(Run.of("classno", "23", "229").exits(2).err())
        .contains("real field")
        .doesNotContain("Note");
    assertThat(Run.of("explain", "229").exits(2).err()).doesNotContain("Note");
  }
}
