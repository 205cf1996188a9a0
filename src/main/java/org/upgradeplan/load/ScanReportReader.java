package org.upgradeplan.load;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.upgradeplan.debian.Finding;
import org.upgradeplan.debian.Limits;
import org.upgradeplan.debian.ScanReport;
import org.upgradeplan.text.Printable;
import org.upgradeplan.text.Words;

/** Reads a JSON report of Trivy or Grype, in any of the forms that they have written. */
public final class ScanReportReader {
  private static final Set<String> MEMBERS =
      Set.copyOf(
          Words.of(
              """
      SchemaVersion Metadata OS Family Name EOSL Results Target Class Type Packages Version Release
      Vulnerabilities VulnerabilityID PkgName InstalledVersion FixedVersion Severity
      distro matches ignoredMatches vulnerability id severity fix versions fixedInVersion
      fixed-in-version artifact name version type upstreams"""));
  private static final Pattern VERSION = Pattern.compile("[0-9][A-Za-z0-9.+~:-]*");

  /** How Trivy names the system in a result's Target: {@code image (debian 12.4)}. */
  private static final Pattern TARGET = Pattern.compile("\\((debian|ubuntu) (\\S+)\\)$");

  private final List<Finding> findings = new ArrayList<>();
  private final Map<String, String> scanned = new HashMap<>();
  private int ofOtherEcosystems;
  private int ignored;
  private String distribution = "";
  private String release = "";
  private boolean isCovered;
  private boolean isEndOfLife;

  private ScanReportReader() {}

  /** Reads a report, compressed or not. */
  public static ScanReport read(Path path) {
    String file = path.toString();
    ScanReportReader reader = new ScanReportReader();
    try {
      reader.add(
          JsonValue.read(
              file, new ByteArrayInputStream(Disk.unpacked(path, Limits.REPORT_BYTES)), MEMBERS));
    } catch (IOException e) {
      throw Disk.failure(file, e);
    }
    return new ScanReport(
        file,
        new ScanReport.ScannedSystem(
            reader.distribution,
            reader.release,
            reader.isCovered || !reader.findings.isEmpty(),
            reader.isEndOfLife),
        reader.findings,
        reader.scanned,
        reader.ofOtherEcosystems,
        reader.ignored);
  }

  private void add(JsonValue document) {
    if (document.isArray()) {
      // At first, each of the two wrote its list alone.
      for (JsonValue item : document.items()) {
        if (item.get("artifact").isAbsent()) {
          addTrivyResult(item);
        } else {
          addGrypeMatch(item);
        }
      }
    } else if (!document.get("matches").isAbsent()) {
      addGrype(document);
    } else if (!document.get("SchemaVersion").isAbsent() || !document.get("Results").isAbsent()) {
      addTrivy(document);
    } else {
      throw document.fault(
          "this is neither Trivy's JSON report (--format json) nor Grype's (-o json)");
    }
  }

  private void addTrivy(JsonValue document) {
    if (!List.of("", "2").contains(document.get("SchemaVersion").text())) {
      throw document.get("SchemaVersion").fault("only SchemaVersion 2 of Trivy's report is known");
    }
    JsonValue system = document.get("Metadata").get("OS");
    distribution = system.get("Family").text();
    release = system.get("Name").text();
    isEndOfLife = system.get("EOSL").text().equals("true");
    document.get("Results").items().forEach(this::addTrivyResult);
  }

  private void addTrivyResult(JsonValue result) {
    if (result.get("Target").isAbsent()) {
      throw result.fault("this entry has no Target");
    }
    Matcher target = TARGET.matcher(result.get("Target").text());
    String type = result.get("Type").text();
    if (target.find()) {
      distribution = target.group(1);
      release = target.group(2);
      type = type.isEmpty() ? distribution : type;
    }
    if (!isDebianFamily(type)) {
      ofOtherEcosystems += result.get("Vulnerabilities").items().size();
      return;
    }
    isCovered = true;
    for (JsonValue pkg : result.get("Packages").items()) {
      String revision = pkg.get("Release").text();
      scanned.put(
          pkg.get("Name").requiredText(),
          pkg.get("Version").text() + (revision.isEmpty() ? "" : "-" + revision));
    }
    for (JsonValue found : result.get("Vulnerabilities").items()) {
      findings.add(
          new Finding(
              found.get("VulnerabilityID").requiredText(),
              found.get("PkgName").requiredText(),
              "",
              found.get("InstalledVersion").text(),
              versionsIn(List.of(found.get("FixedVersion"))),
              found.get("Severity").text()));
    }
  }

  private void addGrype(JsonValue document) {
    distribution = document.get("distro").get("name").text();
    isCovered = isDebianFamily(distribution);
    release = isCovered ? document.get("distro").get("version").text() : "";
    ignored = document.get("ignoredMatches").items().size();
    document.get("matches").items().forEach(this::addGrypeMatch);
  }

  private void addGrypeMatch(JsonValue match) {
    JsonValue artifact = match.get("artifact");
    JsonValue found = match.get("vulnerability");
    if (!artifact.get("type").requiredText().equals("deb")) {
      ofOtherEcosystems++;
      return;
    }
    List<JsonValue> fixes = new ArrayList<>(found.get("fix").get("versions").items());
    fixes.addAll(List.of(found.get("fixedInVersion"), found.get("fixed-in-version")));
    List<JsonValue> sources = artifact.get("upstreams").items();
    findings.add(
        new Finding(
            found.get("id").requiredText(),
            artifact.get("name").requiredText(),
            sources.isEmpty() ? "" : sources.get(0).get("name").text(),
            artifact.get("version").text(),
            versionsIn(fixes),
            found.get("severity").text()));
  }

  /** Trivy separates several by commas, and Grype's old database wrote "None" for none. */
  private static List<String> versionsIn(List<JsonValue> values) {
    List<String> versions = new ArrayList<>();
    for (JsonValue value : values) {
      for (String version :
          value.text().equals("None") ? List.<String>of() : Words.split(value.text(), ',')) {
        if (!VERSION.matcher(version).matches()) {
          throw value.fault(Printable.excerpt(version) + " is not a Debian version");
        }
        versions.add(version);
      }
    }
    return versions;
  }

  private static boolean isDebianFamily(String name) {
    return name.equals("debian") || name.equals("ubuntu");
  }
}
