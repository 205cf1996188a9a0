package org.upgradeplan.testing;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.print.PrintOptions;

/** Debian's chromium, headless, with one page open. */
public final class Browser implements AutoCloseable {
  private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");
  private static final int WIDTH = 1280;
  private static final int HEIGHT = 720;

  private final ChromeDriver driver;
  private final Path folder;
  private int pages;

  /** Starts the browser, or skips the test if there is none. Its files go in a folder. */
  public Browser(Path folder) {
    Programs.require("chromium", "chromedriver", "pdftotext");
    this.folder = folder;
    // Selenium warns that it has no bindings for this version's DevTools, which are not used.
    SELENIUM_LOG.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions();
    // Chromium's sandbox does not start as root, as in a container. The pages are the tests' own.
    options
        .setBinary("/usr/bin/chromium")
        .addArguments("--headless", "--no-sandbox", "--disable-dev-shm-usage");
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(new File("/usr/bin/chromedriver"))
                .build(),
            options);
  }

  /** Opens a page on a laptop's screen, in light colours. */
  public void open(String html) {
    try {
      resize(WIDTH);
      useColours("light");
      driver.get(
          Files.writeString(folder.resolve("page" + pages++ + ".html"), html).toUri().toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void resize(int width) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", HEIGHT, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Takes "light" or "dark". */
  public void useColours(String scheme) {
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
  }

  /** Returns the text that a reader sees in the elements that a selector finds, one a line. */
  public String text(String selector) {
    return (String)
        evaluate(
            "[...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility()).map(e =>"
                + " e.innerText.replace(/\\s+/g, ' ').trim()).join('\\n"
                + "')",
            selector);
  }

  /** Returns the text of the headlines, tiles and rows that lie wholly on the first screen. */
  public String firstScreen() {
    return (String)
        evaluate(
            "[...document.querySelectorAll('.verdict, .tiles > *, .row')].filter(e =>"
                + " e.checkVisibility() && e.getBoundingClientRect().bottom + scrollY <="
                + " innerHeight).map(e => e.innerText.replace(/\\s+/g, ' ')).join('\\n"
                + "')");
  }

  /**
   * Clicks with the mouse on the first visible element that a selector finds and that has some
   * text.
   */
  public void click(String selector, String text) {
    WebElement target =
        (WebElement)
            evaluate(
                "[...document.querySelectorAll(arguments[0])].find(e => e.checkVisibility() &&"
                    + " e.textContent.includes(arguments[1]))",
                selector,
                text);
    assertNotNull(target, () -> "no " + selector + " with '" + text + "' in:\n" + text("body"));
    evaluate("arguments[0].scrollIntoView({block: 'center'})", target);
    target.click();
    settle();
  }

  public void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
    settle();
  }

  public void search(String words) {
    evaluate("document.activeElement.blur()");
    press("/");
    press(Keys.BACK_SPACE, words);
  }

  public void goBack() {
    driver.navigate().back();
    settle();
  }

  public String focusedText() {
    return ((String) evaluate("document.activeElement.textContent")).strip();
  }

  /**
   * Presses Tab from the top of the page to its end, and returns how often. It gives up at a limit.
   */
  public int countTabStops(int limit) {
    evaluate(
        "document.querySelector('header').tabIndex = -1, document.querySelector('header').focus()");
    int stops = 0;
    do {
      new Actions(driver).sendKeys(Keys.TAB).perform();
    } while (++stops < limit
        && !(Boolean) evaluate("document.activeElement.closest('#about') !== null"));
    return stops;
  }

  /** Returns by how many pixels the page is wider than the screen, with every fold open. */
  public long overflow() {
    evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)");
    return (Long)
        evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth");
  }

  /** Returns the least contrast of any visible text with the page, as WCAG measures it. */
  public double leastContrast() {
    String script =
        """
        (() => {
          const luminance = (colour) => colour.match(/[\\d.]+/g).slice(0, 3)
              .map((byte) => byte / 255)
              .map((c) => c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4)
              .reduce((sum, c, i) => sum + c * [0.2126, 0.7152, 0.0722][i], 0.05);
          const page = luminance(getComputedStyle(document.body).backgroundColor);
          return Math.min(...[...document.body.querySelectorAll('*')].filter((e) => e.checkVisibility())
              .map((e) => luminance(getComputedStyle(e).color))
              .map((text) => Math.max(text / page, page / text)));
        })()\
        """;
    return ((Number) evaluate(script)).doubleValue();
  }

  /** Prints the page to a PDF, and returns the text in that with no white space at all. */
  public String print() {
    try {
      Path pdf =
          Files.write(
              folder.resolve("print.pdf"),
              Base64.getDecoder().decode(driver.print(new PrintOptions()).getContent()));
      return Run.program(Map.of(), "pdftotext", "-raw", pdf.toString(), "-")
          .expect(0)
          .out()
          .replaceAll("\\s", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns what the pages have logged since the last call: errors of scripts, and refused loads.
   */
  public List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  public Object evaluate(String expression, Object... arguments) {
    return driver.executeScript("return " + expression, arguments);
  }

  /** Waits for the events that are queued, such as a change of address. */
  private void settle() {
    driver.executeAsyncScript("requestAnimationFrame(() => setTimeout(arguments[0]))");
  }

  @Override
  public void close() {
    driver.quit();
  }
}
