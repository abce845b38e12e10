package io.github.chisum.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Child;
import io.github.chisum.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report as headless Chromium draws it. */
@Tag("slow")
class BrowserIT {
  @TempDir Path folder;

  private String draw(Path table, String fragment) throws Exception {
    Run.ok("report", table);
    // Chromium's sandbox cannot run as root.
    String sandbox = System.getProperty("user.name").equals("root") ? "--no-sandbox" : "--headless";
    Run run =
        new Child(
                folder,
                "chromium",
                "--headless",
                sandbox,
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--user-data-dir=" + Files.createTempDirectory(folder, "profile"),
                "--dump-dom",
                table.resolve("report.html").toUri() + fragment)
            .finish()
            .exits(0);
    assertThat(run.err()).doesNotContain("CONSOLE");
    return run.out().replaceAll("(?s)<script.*?</script>", "");
  }

  @Test
  void itDrawsTheChartsAndReadsTheoremFourFourOffTheData() throws Exception {
    Path table = folder.resolve("<img src=x onerror=alert(1)>");
    Run.ok("tabulate", "3e5", "--method", "sieve", "--groups", "--out", table);
    String page = draw(table, "#7");
    assertThat(page)
        .contains(
            "&lt;img src=x onerror=alert(1)&gt;",
            "<strong>E₂ = 0</strong>",
            "<strong>E₃ = h</strong>",
            "E₀ / √N</text>",
            "density</text>",
            "rank 2: share / predicted</text>",
            "<th>3-part</th>",
            "<td>[3, 3]</td>")
        .doesNotContain("<img", "NaN", "undefined", "Warning:");
    // Five sums over √N, four over h, three as N grows, the divisibility, two of ranks and two of
    // records.
    assertThat(page.split("<svg")).hasSize(1 + 5 + 4 + 3 + 1 + 2 + 2);
    assertThat(page.replace("</td><td>", "|"))
        .contains("23|1|1|h − E₀|0|0|h − E₀|−h + E₀|", "19|−1|−1|−h − E₀|h|2h|2h − E₀|−h + E₀|");
  }

  @Test
  void itDrawsTheSumsOfABaseAndTheExtremes() throws Exception {
    Path table = folder.resolve("table");
    Run.ok("tabulate", "3e4", "--base", "10,30", "--extremes", "--out", table);
    assertThat(draw(table, ""))
        .contains(
            "<option>10</option><option>30</option>",
            "<option>χ(2) = 1, χ(5) = −1 (",
            "E₄(10) / √N</text>",
            "its place / N</text>",
            "share never negative</text>")
        .doesNotContain("NaN", "undefined", "Warning:");
  }

  @Test
  void thePageItselfWarnsOfRowsThatAreNotChecked() throws Exception {
    Path table = folder.resolve("table");
    Run.ok("tabulate", "2e4", "--method", "sieve", "--out", table);
    // A run that is stopped before its checks leaves nothing on record for its blocks.
    Files.writeString(table.resolve("_chisum/checked"), "");
    assertThat(draw(table, "")).contains("Warning: 3 ≤ N ≤ 20,000 is not checked yet.");
  }

  @Test
  void anEmptyTableHasAPageToo() throws Exception {
    Run.ok("tabulate", "25", "30", "--out", folder.resolve("empty"));
    assertThat(draw(folder.resolve("empty"), "")).contains("All 0 imaginary quadratic fields");
  }
}
