package io.github.chisum.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.chisum.Child;
import io.github.chisum.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

  private Browser browser() {
    return new Browser(folder);
  }

  /** Returns the page of a new table. */
  private String draw(Object... arguments) throws Exception {
    Path table = Files.createTempDirectory(folder, "table");
    Run.ok(Stream.concat(Stream.of("tabulate", "--out", table), Stream.of(arguments)).toArray());
    Run.ok("report", table);
    String page = browser().draw(table.resolve("report.html").toUri().toString());
    assertThat(page).doesNotContain("NaN", "undefined", "Infinity", "Warning:");
    return page;
  }

  @Test
  void itDrawsTheChartsAndReadsTheoremFourFourOffTheData() throws Exception {
    String page = browser().draw(whole.resolve("report.html").toUri() + "#7");
    assertThat(page)
        .contains(
            "&lt;img src=x onerror=alert(1)&gt;",
            "<strong>E₂ = 0</strong>",
            "<strong>E₃ = h</strong>",
            "E₀ / √N</text>",
            "share with E₀ / √N ≥ x</text>",
            "262,144 ≤ N ≤ 300,000</text>",
            "The method “sieve” counts",
            "<td>0.16050</td>",
            "rank 2: share / predicted</text>",
            "<td>[3, 3]</td>",
            "its place / N</text>",
            "E₁(5) / √N</text>")
        .as("E₅ is −E₁, so their variances share one curve")
        .contains(">E₁, E₅</text>")
        .doesNotContain("“direct”", "<img", "NaN", "undefined", "Warning:");
    assertThat(page.replace("</td><td>", "|"))
        .contains("23|1|1|h − E₀|0|0|h − E₀|−h + E₀|", "19|−1|−1|−h − E₀|h|2h|2h − E₀|−h + E₀|");
    assertThat(page.split("<svg")).hasSameSizeAs(page.split("role=\"img\" aria-label=\"The "));
  }

  @Test
  void eachPartStatesItsOwnRangeAndChecks() throws Exception {
    assertThat(
            browser()
                .run(
                    whole,
                    "await open('report.html'); return all('.scope').map((part) =>"
                        + " part.innerText);"))
        .satisfiesExactlyInAnyOrder(
            fields ->
                assertThat(fields)
                    .contains("all fields in the range 3 ≤ N ≤ 300,000.", "passed both checksums"),
            numbers ->
                assertThat(numbers)
                    .isEqualTo("This part covers all fields in the range 3 ≤ N ≤ 300,000."),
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
            browser()
                .run(
                    whole,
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
            browser()
                .run(
                    whole,
                    """
                    const results = [];
                    for (const width of [390, 770, 900, 1200]) {
                      frame.style.width = `${width}px`;
                      await open(`report.html?${width}`);
                      const root = frame.contentDocument.documentElement;
                      all('.table').forEach((box) => { box.scrollLeft = 999; });
                      if (all('td:first-child').some((name) => name.getBoundingClientRect().left < 0)) results.push('lost');
                      const cut = width > 700 && all('.table').some((box) => box.scrollWidth > box.clientWidth + 1 && box.closest('.grid'));
                      results.push(`${width} ${root.scrollWidth <= root.clientWidth && !cut && all('.table').every((box) => box.firstChild.hidden !== box.scrollWidth > box.clientWidth + 1)}`);
                    }
                    return results;
                    """))
        .containsExactly("390 true", "770 true", "900 true", "1200 true");
  }

  @Test
  void aChartShowsItsValuesAndARecordItsField() throws Exception {
    assertThat(
            browser()
                .run(
                    whole,
                    """
                    await open('report.html#7');
                    return [[one('.chart'), 0, 20], [one('#records .chart'), 1, 0]].map(([box, seriesIndex, dataIndex]) => {
                      page().echarts.getInstanceByDom(box).dispatchAction({ type: 'showTip', seriesIndex, dataIndex });
                      return box.lastChild.textContent;
                    });
                    """))
        .satisfiesExactly(
            tip -> assertThat(tip).matches("E₀ / √N = .*table[\\d.]+.*limit[\\d.]+"),
            tip ->
                assertThat(tip)
                    .isEqualTo(
                        String.format(
                            Locale.ROOT,
                            "D = −3, h = 1, L(1, χ) = %.5f",
                            Math.PI / Math.sqrt(27))));
  }

  @Test
  void everySavedChartIsXmlThatSaysWhatItShows() throws Exception {
    List<String> saved =
        browser()
            .run(
                whole,
                """
                await open('report.html#class=7&base=10&signs=pm');
                return all('figure').map((figure) => {
                  const link = figure.querySelector('a');
                  link.addEventListener('click', (click) => click.preventDefault());
                  link.click();
                  const svg = new DOMParser().parseFromString(decodeURIComponent(link.href.replace(/^.*?,/, '')), 'image/svg+xml');
                  const texts = [...svg.querySelectorAll('text')].map((text) => text.textContent);
                  const curves = page().echarts.getInstanceByDom(figure.firstChild).getOption().series;
                  const sound = !svg.querySelector('parsererror') && curves.every(({ name }) => texts.includes(name));
                  return [link.download, sound, ...texts].join('|');
                });
                """);
    assertThat(saved)
        .hasSizeGreaterThan(20)
        .allMatch(
            chart -> chart.contains(".svg|true|") && chart.contains("From all fields in 3 ≤ N ≤ "));
    assertThat(saved.stream().map(chart -> chart.split("\\|", -1)[0])).doesNotHaveDuplicates();
    assertThat(saved.get(0))
        .startsWith("density-by-E0-over-sqrt-N-class-7-N-3-to-300000.svg")
        .contains("N ≡ 7 mod 24");
    assertThat(saved)
        .anyMatch(chart -> chart.contains("≤ 30,000|Base 10, for χ(2) = 1, χ(5) = −1"));
  }

  @Test
  void everyFigureOfAModelIsThatOfTheCommandModel() throws Exception {
    // Each line has what names a sum, and then the figures that the page shows for its model.
    List<String> shown =
        browser()
            .run(
                whole,
                """
                const lines = [];
                const read = (table, name, columns) => all(`${table} tbody tr`).forEach((row, k) => (
                  lines.push(`${name},${k}:${columns.map((i) => row.cells[i].innerText.replace('−', '-'))}`)));
                await open('report.html');
                for (const button of all('nav button')) {
                  await navigate(() => button.click());
                  const [, chi2, chi3] = one('.chosen').innerText.replaceAll('−', '-').match(/= (\\S+) and .* = (\\S+)\\./);
                  read('#moments', `12,${chi2} ${chi3}`, [2, 4, 8, 10]);
                }
                for (const base of ['5', '10']) {
                  await pick('#sums-base', base);
                  for (const { value } of all('#sums-signs option')) {
                    await pick('#sums-signs', value);
                    read('#sums-moments', `${base},${value.replaceAll('p', '+').replaceAll('m', '-')}`, [3, 5]);
                  }
                }
                return lines;
                """);
    Map<String, double[]> figures = new HashMap<>();
    for (String line : shown) {
      String[] parts = line.split(":", -1);
      figures.put(
          parts[0], Stream.of(parts[1].split(",", -1)).mapToDouble(Double::parseDouble).toArray());
    }
    assertThat(figures.get("5,+,1")[0]).isEqualTo(0.49872);
    for (int base : new int[] {12, 5, 10}) {
      Run model =
          base == 12
              ? Run.ok("model", "--format=json")
              : Run.ok("model", "--base", base, "--format=json");
      for (JsonNode row : new ObjectMapper().readTree(model.out())) {
        String signs =
            base == 12 ? row.get("chi2") + " " + row.get("chi3") : row.get("signs").asText();
        assertThat(figures.remove(base + "," + signs + "," + row.get("k")))
            .as("%s", row)
            .containsExactly(
                Stream.of("negative", "zero", "mean", "variance")
                    .skip(base == 12 ? 0 : 2)
                    .mapToDouble(name -> row.get(name).asDouble())
                    .toArray(),
                within(5.1e-6));
      }
    }
    assertThat(figures).isEmpty();
  }

  @Test
  void aLinkOpensAtItsPartAndBackReturnsFromTheTerms() throws Exception {
    assertThat(
            browser()
                .run(
                    whole,
                    """
                    await open('report.html#base=10');
                    const top = Math.round(one('#other-bases').getBoundingClientRect().top);
                    one("a[href='#terms']").click();
                    const focus = frame.contentDocument.activeElement.id;
                    await event(page(), 'popstate', () => page().history.back());
                    return [Math.abs(top), focus, page().location.href.replace(/.*\\//, '')];
                    """))
        .containsExactly("0", "terms", "report.html#base=10");
  }

  @Test
  void thePrintedPageHasEveryFigureAndLegibleCharts() throws Exception {
    List<String> cells =
        browser()
            .run(
                whole,
                "await open('report.html'); return all('tbody tr').map((row) => row.innerText);");
    String page = Files.readString(whole.resolve("report.html"));
    for (String paper : List.of("A4", "letter")) {
      Path pdf = folder.resolve(paper + ".pdf");
      Path sized =
          Files.writeString(
              folder.resolve(paper + ".html"),
              page.replaceFirst("<style>", "<style>@page { size: " + paper + " }"));
      browser().print(sized, pdf);
      String text =
          new Child(folder, "pdftotext", "-layout", pdf.toString(), "-").finish().exits(0).out();
      assertThat(text.replaceAll("\\s", ""))
          .contains(cells.stream().map(row -> row.replaceAll("\\s", "")).toList());
      // The last line of a page is never the heading row of a table.
      assertThat(text).doesNotContainPattern("(first D|limit|model)\\s*\\f");
      Matcher label =
          Pattern.compile("yMin=\"([\\d.]+)\" xMax=\"[\\d.]+\" yMax=\"([\\d.]+)\">(highs|lows)<")
              .matcher(
                  new Child(folder, "pdftotext", "-bbox", pdf.toString(), "-")
                      .finish()
                      .exits(0)
                      .out());
      assertThat(
              label
                  .results()
                  .map(box -> Double.parseDouble(box.group(2)) - Double.parseDouble(box.group(1))))
          .hasSize(6)
          .allMatch(points -> points > 8);
    }
  }

  @Test
  void aWindowHasValuesBesideTheLimitAndRecordsAgainstN() throws Exception {
    assertThat(draw("1e10", "1e10+3e4"))
        .contains(
            "There are no charts by octave",
            "<th>negative</th><th>limit</th>",
            "<td>0.00040</td>",
            "N − 9,999,999,999</text>",
            "10,000,000,000 ≤ N ≤ 10,000,030,000</text>")
        .doesNotContain("log₂ N</text>", "2³⁴");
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
    assertThat(browser().draw(table.resolve("report.html").toUri().toString()))
        .contains("Warning: 3 ≤ N ≤ 20,000 is not checked yet.", "--out DIR --groups");
    assertThat(Files.readString(table.resolve("report.html"))).doesNotContain(folder.toString());
  }
}
