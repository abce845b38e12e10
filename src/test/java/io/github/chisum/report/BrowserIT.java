package io.github.chisum.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Child;
import io.github.chisum.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report as headless Chromium draws it. */
@Tag("slow")
class BrowserIT {
  @TempDir static Path shared;
  private static Path whole;

  @TempDir Path folder;

  @BeforeAll
  static void makeATableWithEveryLayer() {
    whole = shared.resolve("<img src=x onerror=alert(1)>");
    Run.ok("tabulate", "3e5", "--method", "sieve", "--groups", "--out", whole);
    Run.ok("tabulate", "3e4", "--base", "5,10", "--extremes", "--out", whole);
    Run.ok("tabulate", "5e4", "6e4", "--extremes", "--out", whole);
    Run.ok("report", whole);
  }

  private String chromium(String address) throws Exception {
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
                "--allow-file-access-from-files",
                "--virtual-time-budget=60000",
                "--user-data-dir=" + Files.createTempDirectory(folder, "profile"),
                "--dump-dom",
                address)
            .finish()
            .exits(0);
    assertThat(run.err()).doesNotContain("CONSOLE");
    return run.out().replaceAll("(?s)<script.*?</script>", "");
  }

  /** Returns the page of a new table. */
  private String draw(Object... arguments) throws Exception {
    Path table = Files.createTempDirectory(folder, "table");
    Run.ok(Stream.concat(Stream.of("tabulate", "--out", table), Stream.of(arguments)).toArray());
    Run.ok("report", table);
    String page = chromium(table.resolve("report.html").toUri().toString());
    assertThat(page).doesNotContain("NaN", "undefined", "Infinity", "Warning:");
    return page;
  }

  /** Takes some steps on the report of the whole table, and returns the lines of their result. */
  private List<String> run(String steps) throws Exception {
    Files.copy(whole.resolve("report.html"), folder.resolve("report.html"));
    Files.writeString(folder.resolve("other.html"), "<p>Another page</p>");
    String page =
        Files.readString(Path.of("src/test/resources/browser.html")).replace("/*{steps}*/", steps);
    String result =
        chromium(Files.writeString(folder.resolve("steps.html"), page).toUri().toString());
    return result
        .replaceAll("(?s).*<pre id=\"result\">|</pre>.*", "")
        .replace("&amp;", "&")
        .lines()
        .toList();
  }

  @Test
  void itDrawsTheChartsAndReadsTheoremFourFourOffTheData() throws Exception {
    String page = chromium(whole.resolve("report.html").toUri() + "#7");
    assertThat(page)
        .contains(
            "&lt;img src=x onerror=alert(1)&gt;",
            "<strong>E₂ = 0</strong>",
            "<strong>E₃ = h</strong>",
            "E₀ / √N</text>",
            "share with E₀ / √N ≥ x</text>",
            "2¹⁸ ≤ N &lt; 2¹⁹</text>",
            "<td>0.16050</td>",
            "rank 2: share / predicted</text>",
            "<td>[3, 3]</td>",
            "its place / N</text>",
            "E₁(5) / √N</text>")
        .as("E₅ is −E₁, so their variances share one curve")
        .contains(">E₁, E₅</text>")
        .doesNotContain("<img", "NaN", "undefined", "Warning:");
    assertThat(page.replace("</td><td>", "|"))
        .contains("23|1|1|h − E₀|0|0|h − E₀|−h + E₀|", "19|−1|−1|−h − E₀|h|2h|2h − E₀|−h + E₀|");
    assertThat(page.split("<svg")).hasSameSizeAs(page.split("role=\"img\" aria-label=\"The "));
  }

  @Test
  void eachPartStatesItsOwnRangeAndChecks() throws Exception {
    assertThat(
            run("await open('report.html'); return all('.scope').map((part) => part.innerText);"))
        .satisfiesExactlyInAnyOrder(
            fields ->
                assertThat(fields)
                    .contains("all fields in the range 3 ≤ N ≤ 300,000.", "passed both checksums"),
            groups -> assertThat(groups).contains("3 ≤ N ≤ 300,000. Every group passed"),
            sums ->
                assertThat(sums)
                    .contains("Base 5 covers all fields in the range 3 ≤ N ≤ 30,000.", "passed"),
            extremes ->
                assertThat(extremes)
                    .contains("gaps between them: 3 ≤ N ≤ 30,000; 50,000 ≤ N ≤ 60,000.", "passed"));
  }

  @Test
  void theAddressFollowsTheViewAndTheViewFollowsTheAddress() throws Exception {
    assertThat(
            run(
                """
                const states = [];
                const record = () => states.push([page().location.hash, one('[aria-pressed=true]').innerText,
                  ...all('select').map((menu) => menu.value), one('#sums-moments td').innerText].join(' '));
                await open('report.html');
                await navigate(() => all('nav button')[3].click());
                await pick('#tails-sum', '4');
                await pick('#sums-base', '10');
                await pick('#sums-signs', 'mp');
                record();
                const link = page().location.href;
                await navigate(() => { page().location.hash = '7'; });
                record();
                await navigate(() => page().history.back());
                await open('other.html');
                await event(frame, 'load', () => page().history.back());
                record();
                await open('other.html');
                await open(link);
                record();
                return states;
                """))
        .containsExactly(
            "#class=19&sum=4&base=10&signs=mp 19 4 10 mp E₀(10)",
            "#7 7 0 5 p E₀(5)",
            "#class=19&sum=4&base=10&signs=mp 19 4 10 mp E₀(10)",
            "#class=19&sum=4&base=10&signs=mp 19 4 10 mp E₀(10)");
  }

  @Test
  void nothingIsWiderThanItsPlace() throws Exception {
    assertThat(
            run(
                """
                const results = [];
                for (const width of [390, 770, 1000, 1200]) {
                  frame.style.width = `${width}px`;
                  await open(`report.html?${width}`);
                  const root = frame.contentDocument.documentElement;
                  const cut = width > 700 && all('.table').some((box) => box.scrollWidth > box.clientWidth + 1 && box.closest('.grid'));
                  results.push(`${width} ${root.scrollWidth <= root.clientWidth && !cut}`);
                }
                return results;
                """))
        .containsExactly("390 true", "770 true", "1000 true", "1200 true");
  }

  @Test
  void aChartShowsItsValuesAndIsSavedAsSvg() throws Exception {
    assertThat(
            run(
                """
                await open('report.html#7');
                const box = one('.chart');
                page().echarts.getInstanceByDom(box).dispatchAction({ type: 'showTip', seriesIndex: 0, dataIndex: 20 });
                const tip = box.lastChild.textContent;
                const link = one('figure a');
                link.addEventListener('click', (click) => click.preventDefault());
                link.click();
                const svg = new DOMParser().parseFromString(await (await fetch(link.href)).text(), 'image/svg+xml');
                return [tip, link.download, svg.documentElement.tagName, svg.documentElement.textContent.includes('E₀ / √N')];
                """))
        .satisfiesExactly(
            tip -> assertThat(tip).matches("E₀ / √N = .*table[\\d.]+.*limit[\\d.]+"),
            name -> assertThat(name).isEqualTo("density-by-E0-sqrt-N.svg"),
            root -> assertThat(root).isEqualTo("svg"),
            labelled -> assertThat(labelled).isEqualTo("true"));
  }

  @Test
  void aWindowHasValuesBesideTheLimitAndRecordsAgainstN() throws Exception {
    assertThat(draw("1e10", "1e10+3e4"))
        .contains(
            "There are no charts by octave",
            "<th>negative</th><th>limit</th>",
            "<td>0.00040</td>",
            "N − 10,000,000,000</text>")
        .doesNotContain("log₂ N</text>");
  }

  @Test
  void aFamilyHasItsOwnLimitOrNone() throws Exception {
    assertThat(draw("1e5", "--primes", "--mod", "24:7"))
        .contains("the fields with a prime N ≡ 7 mod 24", "<td>0.18994</td>");
    assertThat(draw("1e5", "--mod", "5:1", "--base", "7"))
        .contains("No limit is shown", "No model is shown")
        .doesNotContain("<th>limit</th>", "<th>model</th>");
  }

  @Test
  void whatIsMissingIsExplained() throws Exception {
    assertThat(draw("1000", "--no-twelfths"))
        .contains("made with --no-twelfths", "highest L(1, χ)")
        .doesNotContain("highest E₀");
    assertThat(draw("100", "--base", "10", "--groups", "--extremes"))
        .contains("No octave has the 100 fields", "fewer than 100 fields");
    assertThat(draw("25", "30")).contains("has 0 fields", "no sums to show").doesNotContain("<svg");
  }

  @Test
  void thePageWarnsOfMissingRowsAndNamesNoPath() throws Exception {
    Path table = folder.resolve("table");
    Run.ok("tabulate", "2e4", "--method", "sieve", "--groups", "--out", table);
    // A run that is stopped before its checks leaves nothing on record for its blocks.
    Files.writeString(table.resolve("_chisum/checked"), "");
    try (Stream<Path> files = Files.list(table.resolve("groups"))) {
      Files.delete(files.findFirst().orElseThrow());
    }
    Run.ok("report", table);
    assertThat(chromium(table.resolve("report.html").toUri().toString()))
        .contains("Warning: 3 ≤ N ≤ 20,000 is not checked yet.", "--out DIR --groups");
    assertThat(Files.readString(table.resolve("report.html"))).doesNotContain(folder.toString());
  }
}
