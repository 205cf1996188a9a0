package org.upgradeplan.load;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.upgradeplan.debian.Finding;
import org.upgradeplan.debian.InputException;
import org.upgradeplan.index.Catalog;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.text.Printable;
import org.upgradeplan.text.Words;

/** The findings about Debian and Ubuntu packages in a JSON report of Trivy or Grype. */
public final class ScanReport {
  private static final Set<String> MEMBERS =
      Set.copyOf(
          Words.of(
              """
              SchemaVersion Metadata OS Family Name Results Target Type Vulnerabilities
              VulnerabilityID PkgName InstalledVersion FixedVersion Severity
              distro matches vulnerability id severity fix versions artifact name version type upstreams"""));
  private static final Pattern VERSION = Pattern.compile("[0-9][A-Za-z0-9.+~:-]*");

  /** How Trivy names the system in a result's Target: {@code image (debian 12.4)}. */
  private static final Pattern TARGET = Pattern.compile("\\((debian|ubuntu) (\\S+)\\)$");

  private final String file;
  private final List<Finding> findings = new ArrayList<>();
  private int ofOtherEcosystems;
  private String distribution = "";
  private String release = "";

  private ScanReport(String file) {
    this.file = file;
  }

  /** Reads a report, compressed or not, in either format. */
  public static ScanReport read(Path path) {
    ScanReport report = new ScanReport(path.toString());
    try (InputStream raw = Disk.open(path);
        InputStream in = Decompression.open(raw)) {
      JsonValue document = JsonValue.read(report.file, in, MEMBERS);
      if (document.isArray()) {
        // Before its schema had a version, Trivy wrote the results alone.
        document.items().forEach(report::addTrivyResult);
      } else if (!document.get("matches").isAbsent()) {
        report.addGrype(document);
      } else if (!document.get("SchemaVersion").isAbsent()) {
        report.addTrivy(document);
      } else {
        throw document.fault(
            "this is neither Trivy's JSON report (--format json) nor Grype's (-o json)");
      }
    } catch (IOException e) {
      throw Disk.failure(report.file, e);
    }
    return report;
  }

  public List<Finding> findings() {
    return findings;
  }

  /** Returns how many findings are about other things than Debian packages. */
  public int ofOtherEcosystems() {
    return ofOtherEcosystems;
  }

  /** Returns whether the scanner looked at a Debian or Ubuntu system at all. */
  public boolean coversDebian() {
    return isDebianFamily(distribution) || !findings.isEmpty();
  }

  /** Refuses a report on another release than the lists': its versions would prove nothing here. */
  public void requireReleaseOf(SystemState system) {
    Set<String> listed = new TreeSet<>();
    for (Catalog list : system.lists()) {
      String origin = list.origin().release().get("Origin").toLowerCase(Locale.ROOT);
      String version = list.origin().release().get("Version");
      if (isDebianFamily(origin) && !version.isEmpty()) {
        listed.add(releaseName(origin, version));
      }
    }
    boolean isNamed = !release.isEmpty() && Character.isDigit(release.charAt(0));
    if (isNamed
        && !findings.isEmpty()
        && !listed.isEmpty()
        && !listed.contains(releaseName(distribution, release))) {
      throw new InputException(
          file,
          "the report is about "
              + Printable.of(releaseName(distribution, release))
              + ", but the lists are of "
              + String.join(" and ", listed));
    }
  }

  private static String releaseName(String distribution, String version) {
    List<String> numbers = Words.split(version.replace('-', '.'), '.');
    int significant = Math.min(numbers.size(), distribution.equals("ubuntu") ? 2 : 1);
    return distribution + " " + String.join(".", numbers.subList(0, significant));
  }

  private void addTrivy(JsonValue document) {
    if (!document.get("SchemaVersion").text().equals("2")) {
      throw document.get("SchemaVersion").fault("only SchemaVersion 2 of Trivy's report is known");
    }
    JsonValue system = document.get("Metadata").get("OS");
    distribution = system.get("Family").text();
    release = system.get("Name").text();
    document.get("Results").items().forEach(this::addTrivyResult);
  }

  private void addTrivyResult(JsonValue result) {
    Matcher target = TARGET.matcher(result.get("Target").requiredText());
    String type = result.get("Type").text();
    if (target.find()) {
      distribution = target.group(1);
      release = target.group(2);
      type = type.isEmpty() ? distribution : type;
    }
    for (JsonValue found : result.get("Vulnerabilities").items()) {
      if (!isDebianFamily(type)) {
        ofOtherEcosystems++;
        continue;
      }
      JsonValue fixed = found.get("FixedVersion");
      List<String> fixedIn = new ArrayList<>();
      Words.split(fixed.text(), ',').forEach(version -> fixedIn.add(checked(version, fixed)));
      findings.add(
          new Finding(
              found.get("VulnerabilityID").requiredText(),
              found.get("PkgName").requiredText(),
              "",
              found.get("InstalledVersion").text(),
              fixedIn,
              found.get("Severity").text()));
    }
  }

  private void addGrype(JsonValue document) {
    distribution = document.get("distro").get("name").text();
    release = isDebianFamily(distribution) ? document.get("distro").get("version").text() : "";
    for (JsonValue match : document.get("matches").items()) {
      JsonValue artifact = match.get("artifact");
      JsonValue found = match.get("vulnerability");
      if (!artifact.get("type").requiredText().equals("deb")) {
        ofOtherEcosystems++;
        continue;
      }
      List<String> fixedIn = new ArrayList<>();
      found
          .get("fix")
          .get("versions")
          .items()
          .forEach(version -> fixedIn.add(checked(version.text(), version)));
      List<JsonValue> sources = artifact.get("upstreams").items();
      findings.add(
          new Finding(
              found.get("id").requiredText(),
              artifact.get("name").requiredText(),
              sources.isEmpty() ? "" : sources.get(0).get("name").text(),
              artifact.get("version").text(),
              fixedIn,
              found.get("severity").text()));
    }
  }

  private static String checked(String version, JsonValue place) {
    if (!VERSION.matcher(version).matches()) {
      throw place.fault(Printable.excerpt(version) + " is not a Debian version");
    }
    return version;
  }

  private static boolean isDebianFamily(String name) {
    return name.equals("debian") || name.equals("ubuntu");
  }
}
