package io.github.chisum.lists;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.Run;
import io.github.chisum.arithmetic.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists as people save them. */
public class ListsTest {
  public static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }

  private static Run read(byte[] bytes) {
    return Run.withInput(bytes, "classno", "--input", "-", "--format", "csv");
  }

  private static Run read(String text) {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-163\n-23",
        "163\r\n23\r\n",
        "-163\r-23\r",
        "\uFEFFd\n-163\n-23\n",
        "−163\n−23\n",
        "-163.0\n-23.0\n",
        "h,D\n1,-163\n3,-23\n",
        "note\td\n\t-163\na, b\t-23\n",
        "D;h\n-163,0;1\n-23,0;3\n",
        "  -163   1\n   -23   3\n",
        "My fields, 2026\n\nd,h\n-163,1\n-23,3\n",
        "# mine\n\n-163 # Heegner\n\n-23\n",
        ",d,h\n0,-163,1\n1,-23,3\n",
        "\"name\",\"|D|\"\n\"two\nlines\",\"163\"\nx,23\n",
        "[-163, -23]",
        "-163,a; b\n-23,c\n",
        "%1 = [-163,\n -23]~\n",
        "[(-163, 1), (-23, 3)]",
        "[-163, 1; -23, 3]",
        "d,h\n-163,1\n,\n-23,3\n"
      })
  void readsListsAsTheyAreSaved(String text) {
    assertThat(read(text).exits(0).out()).isEqualTo("d,h\n-163,1\n-23,3\n");
  }

  @Test
  void numbersThatMayAllBeOfRealFieldsMustBeMarked() {
    read("8\n40\n136\n").isRefused("give --absolute");
    Run.of("classno", "136").isRefused("For D = -136 write the sign");
    Run.of("classno", "12", "28", "--orders").isRefused("real field");
    Run.of("explain", "8").isRefused("real field");
    assertThat(read("136\n23\n").out()).isEqualTo("d,h\n-136,4\n-23,3\n");
    assertThat(read("136\n-8\n").out()).isEqualTo("d,h\n-136,4\n-8,1\n");
    assertThat(
            Run.withInput(
                    "136".getBytes(StandardCharsets.UTF_8),
                    "classno",
                    "--input",
                    "-",
                    "--absolute",
                    "--format",
                    "csv")
                .out())
        .isEqualTo("d,h\n-136,4\n");
    Run.ok("classno", "8", "--radicands");
    Run.ok("classno", "32", "--orders");
  }

  @Test
  void readsAnyUnicodeAndGzip() throws IOException {
    for (String charset : List.of("UTF-16", "x-UTF-16LE-BOM", "x-UTF-32LE-BOM", "x-UTF-32BE-BOM")) {
      assertThat(read("d\r\n−163\r\n".getBytes(charset)).out())
          .as(charset)
          .isEqualTo("d,h\n-163,1\n");
    }
    for (String charset : List.of("UTF-16LE", "UTF-16BE", "UTF-32")) {
      read("−163\r\n".getBytes(charset)).isRefused("without a byte-order mark");
    }
    assertThat(read(gzip("-163\n")).out()).isEqualTo("d,h\n-163,1\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-23/-6.12557E+11|line 2: '-6.12557E+11' has been rounded",
        "-23//-5|line 3: -5 is no discriminant",
        "-23/oops/-7|line 2: 'oops' is not a number",
        "-23/-163.5|line 2: '-163.5' is not a whole",
        "-163,-23|line 1: it is not clear",
        "-200,183|groups of three",
        "d,h/-23,3/,1|line 3: D is missing",
        "[-163, -23|never closed",
        "d,d/-3,-4|exactly one column",
        "d,h/\"-23,3|line 2: a quotation mark",
        "-23/2020-01-05|line 2",
        "# nothing|holds no discriminant",
        "-23/#VALUE!/-7|line 2: '#VALUE!' is not a number",
        "#NV/-7|line 1"
      })
  void namesTheLineAndTheCause(String text, String reason) {
    read(text.replace('/', '\n')).isRefused(reason);
  }

  @Test
  void refusesWhatIsDamagedOrPastTheLimits() throws IOException {
    read(Arrays.copyOf(gzip("-163\n".repeat(1000)), 30)).isRefused("cut off");
    read("PK\3\4\24\0").isRefused("is not text");
    read(gzip("1".repeat(TextFile.LINE_LIMIT + 100_000))).isRefused("no entry has ended");
    Run.of("classno", "--input", "no such file").isRefused("Cannot open");
    TextFile file = new TextFile("big", new ByteArrayInputStream(gzip("-3\n".repeat(1000))), 2000);
    assertThatThrownBy(() -> file.transferTo(new StringWriter()))
        .hasMessageContaining("passes 2,000");
  }

  @Provide
  Arbitrary<String> scraps() {
    return Arbitraries.of(
            "-163",
            "23",
            "-7",
            "d",
            "h",
            "\n",
            "\n",
            "\r",
            ",",
            ";",
            "\t",
            " ",
            "\"",
            "[",
            "]",
            "(",
            ")",
            "#",
            ".",
            "..",
            "e",
            "-",
            "2^64",
            "9^9^9",
            "1e999999999",
            "\0",
            "é",
            "|")
        .list()
        .ofMaxSize(12)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "15", tries = 1500)
  void anyListGivesEntriesOrARefusal(@ForAll("scraps") String text, @ForAll boolean pairs)
      throws IOException {

    List<Entry> entries = new ArrayList<>();
    try (TextFile file =
        TextFile.open("-", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)))) {
      ListFile.read(
          file,
          new ListOptions(pairs, null, null, null, false, false, false, false),
          note -> {},
          entries::add);
      assertThat(entries).isNotEmpty();
    } catch (BadInputException e) {
      assertThat(e.getMessage()).startsWith("standard input").hasLineCount(1);
    }
  }
}
