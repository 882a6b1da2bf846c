package org.lcal.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.report.LivePage;
import org.lcal.engine.testing.Project;
import org.lcal.engine.testing.RunningWatch;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** The report in a real browser. Run with {@code -Dchromedriver=/path/to/chromedriver}. */
@EnabledIfSystemProperty(named = "chromedriver", matches = ".+")
class BrowserTest {
    @TempDir
    Path temp;

    private ChromeDriver browser;

    private void open(Project project, boolean scripts) {
        open(project.output("report.html").toUri().toString(), scripts);
    }

    private void open(String address, boolean scripts) {
        ChromeOptions options = new ChromeOptions()
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync")
                .setExperimentalOption(
                        "prefs", Map.of("profile.managed_default_content_settings.javascript", scripts ? 1 : 2))
                .setExperimentalOption(
                        "mobileEmulation",
                        Map.of("deviceMetrics", Map.of("width", 380, "height", 800, "touch", false)));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(new File(System.getProperty("chromedriver")))
                        .build(),
                options);
        browser.manage().logs().get("performance");
        browser.get(address);
    }

    @AfterEach
    void close() {
        if (browser != null) {
            browser.quit();
        }
    }

    private static List<String> column(WebElement table, int number) {
        return table.findElements(By.cssSelector("tbody tr:not([hidden]) td:nth-child(" + number + ")")).stream()
                .map(cell -> cell.getDomProperty("textContent"))
                .toList();
    }

    private void assertQuiet() {
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
        assertThat(browser.manage().logs().get("performance").getAll().stream()
                        .map(LogEntry::getMessage)
                        .filter(event -> event.contains("\"Network.requestWillBeSent\"")))
                .singleElement()
                .asString()
                .contains("\"type\":\"Document\"", "report.html");
    }

    @Test
    void tablesSortAndFilterOnAPhoneWithoutErrorsOrRequests() throws IOException {
        Project example = Project.copyOf(Path.of("../example-scenario-project"), temp);
        example.verify();
        open(example, true);
        WebElement table = browser.findElement(By.cssSelector("#fit table"));
        List<String> sorted = column(table, 8).stream()
                .sorted(Comparator.comparingDouble(Double::parseDouble))
                .toList();
        assertThat(column(table, 8)).isNotEqualTo(sorted);

        table.findElement(By.xpath(".//button[.='Largest ratio']")).sendKeys(org.openqa.selenium.Keys.ENTER);
        assertThat(column(table, 8)).isEqualTo(sorted);
        browser.findElement(By.cssSelector("#fit input")).sendKeys("houses");

        assertThat(column(table, 1)).containsExactlyInAnyOrder("32 Terraced houses", "33 Detached houses");
        assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(380);
        assertQuiet();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void namesStayTextWithOrWithoutScripts(boolean scripts) throws IOException {
        open(UsersTextTest.withNames(temp), scripts);

        assertThat(browser.findElement(By.tagName("h1")).getText()).isEqualTo(UsersTextTest.NAMES.get(0));
        assertThat(browser.findElement(By.tagName("main")).getText()).contains(UsersTextTest.NAMES);
        assertThat(browser.findElements(By.tagName("img"))).isEmpty();
        assertThat(browser.findElements(By.tagName("svg"))).hasSizeGreaterThan(4);
        assertThat(browser.findElements(By.tagName("button")).isEmpty()).isNotEqualTo(scripts);
        assertQuiet();
    }

    @Test
    void theMapFollowsTheChoiceOfMeasureAndNoLabelIsCutOffOrCovered() throws IOException {
        Project example = Project.copyOf(Path.of("../example-scenario-project"), temp);
        example.verify();
        open(example, true);
        WebElement zone = browser.findElement(By.cssSelector("#map .map use"));
        String before = zone.getDomProperty("textContent");

        browser.findElement(By.cssSelector("#map select[name=measure] option:last-child"))
                .click();

        assertThat(zone.getDomProperty("textContent"))
                .startsWith("1 Old Town: ")
                .isNotEqualTo(before);
        assertThat(
                        (List<?>)
                                browser.executeScript(
                                        "return [...document.querySelectorAll('svg text')].filter(text => { const own = text.getBoundingClientRect(), all = text.closest('svg').getBoundingClientRect();"
                                                + " return own.left < all.left - 1 || own.right > all.right + 1 || own.bottom > all.bottom + 1; }).map(text => text.textContent)"))
                .isEmpty();
        assertThat(
                        (List<?>)
                                browser.executeScript(
                                        "return [...document.querySelectorAll('svg')].flatMap(svg => { const all = [...svg.querySelectorAll('text')];"
                                                + " return all.filter((text, k) => all.slice(k + 1).some(other => { const a = text.getBoundingClientRect(), b = other.getBoundingClientRect();"
                                                + " return a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom; })).map(text => text.textContent); })"))
                .as("labels that overlap")
                .isEmpty();
        assertQuiet();
    }

    @Test
    void aWatchedReportRefreshesItselfAndKeepsItsPlace() throws Exception {
        Project project = Project.starter(temp);
        try (RunningWatch watch = new RunningWatch(project)) {
            watch.await("The report is complete");
            open(watch.address(), true);
            browser.executeScript(
                    "document.querySelector('#fit details').open = true; document.querySelector('#fit').scrollIntoView(); scrollBy(0, 120); window.old = true");

            project.settings("gate: {maxRatio: 0.001}");
            watch.await("The report is complete");
            RunningWatch.until(() -> (Boolean) browser.executeScript(
                    "return !window.old && document.readyState === 'complete' && document.title.includes('Failed')"));

            assertThat(((Number) browser.executeScript(
                                    "return document.querySelector('#fit').getBoundingClientRect().top"))
                            .doubleValue())
                    .isCloseTo(-120, within(2.0));
            assertThat(browser.executeScript("return document.querySelector('#fit details').open"))
                    .isEqualTo(true);
        }
    }

    /** Returns once the browser has loaded the page by itself. */
    private void show(StagedPages pages, String report, String failure) throws IOException, InterruptedException {
        String tag = pages.serve(report, failure);
        RunningWatch.until(() -> tag.equals(browser.executeScript(
                "return document.readyState === 'complete' && document.querySelector('[data-tag]').dataset.tag")));
    }

    private static String without(String report, String chapters) {
        return report.replaceAll("(?s)<section id=\"(" + chapters + ")\">.*?</section>", "");
    }

    /** The open folds, the choices, the filters and the rows on view of a chapter. */
    private Object settingsOf(String chapter) {
        return browser.executeScript("""
            return [...document.getElementById(arguments[0]).querySelectorAll('details, select, input, tr:not([hidden])')]
                .map(each => each.open ?? each.value ?? each.textContent)""", chapter);
    }

    private double topOf(String chapter) {
        return ((Number) browser.executeScript(
                        "return document.getElementById(arguments[0]).getBoundingClientRect().top", chapter))
                .doubleValue();
    }

    private void scrollInto(String chapter, int pixels) {
        browser.executeScript(
                "document.getElementById(arguments[0]).scrollIntoView(); scrollBy(0, arguments[1])", chapter, pixels);
    }

    @Test
    void thePlaceInAChapterOutlastsPagesWithoutItUnlessTheReaderMovesOn() throws Exception {
        Project example = Project.copyOf(Path.of("src/test/resources/formats/1-example"), temp);
        example.verify();
        String whole = example.read("report.html");
        String early = without(whole, "pruning|twin|fit|map");
        try (StagedPages pages = new StagedPages(whole)) {
            open(pages.address(), true);
            List<Object> untouched = List.of(settingsOf("fit"), settingsOf("map"));
            browser.findElement(By.cssSelector("#map select[name=measure] option:last-child"))
                    .click();
            browser.findElement(By.cssSelector("#map select[name=sector] option:last-child"))
                    .click();
            browser.findElement(By.cssSelector("#fit input")).sendKeys("house");
            browser.executeScript(
                    "document.querySelector('#fit details').open = true; const name = document.querySelector('#fit th'); name.click(); name.click()");
            scrollInto("pruning", 150);
            List<Object> chosen = List.of(settingsOf("fit"), settingsOf("map"));
            assertThat(chosen).doesNotContainAnyElementsOf(untouched);

            show(pages, early, "");
            assertThat(browser.findElements(By.id("pruning"))).isEmpty();
            show(pages, early, "The input has problems.");
            show(pages, LivePage.WAITING, "The input has problems.");
            browser.navigate().refresh();
            show(pages, early, "");
            show(pages, whole, "");
            assertThat(topOf("pruning")).isCloseTo(-150, within(2.0));
            assertThat(List.of(settingsOf("fit"), settingsOf("map"))).isEqualTo(chosen);

            show(pages, early, "");
            scrollInto("gate", 40);
            show(pages, whole, "");
            assertThat(topOf("gate")).isCloseTo(-40, within(2.0));
            assertThat(List.of(settingsOf("fit"), settingsOf("map"))).isEqualTo(chosen);
            assertThat(browser.manage().logs().get("browser").getAll())
                    .noneMatch(entry -> entry.getMessage().contains("Uncaught"));
        }
    }
}
