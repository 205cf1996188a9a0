package org.upgradeplan.experiment;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Set;
import org.upgradeplan.debian.Field;
import org.upgradeplan.debian.PackageStanza;
import org.upgradeplan.debian.StanzaKind;
import org.upgradeplan.encode.Encoding;
import org.upgradeplan.index.Installation;
import org.upgradeplan.index.InstalledIndexStore;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.SystemState;
import org.upgradeplan.model.Policy;
import org.upgradeplan.model.Request;
import org.upgradeplan.plan.solve.SystemPlanner;
import org.upgradeplan.request.LoadedRequest;
import org.upgradeplan.table.Table;
import org.upgradeplan.table.TableParser;

/** A system installed from the older snapshot, and the packages to upgrade from the newer. */
public final class Instance {
  private final Snapshots snapshots;
  private final List<String> request;
  private final StringBuilder status = new StringBuilder();
  private final StringBuilder marks = new StringBuilder();

  /** The installed versions that were not picked came as dependencies, and are automatic. */
  Instance(
      Snapshots snapshots,
      List<PkgVersion> installed,
      Set<PkgVersion> picked,
      List<String> request) {
    this.snapshots = snapshots;
    this.request = request;
    for (PkgVersion version : new Installation(installed).versions()) {
      status.append(fields(version.stanza())).append("Status: install ok installed\n\n");
      if (!picked.contains(version)) {
        marks.append(
            "Package: %s\nArchitecture: %s\nAuto-Installed: 1\n\n"
                .formatted(version.pkg().name(), snapshots.architecture()));
      }
    }
  }

  Snapshots snapshots() {
    return snapshots;
  }

  List<String> request() {
    return request;
  }

  /** Returns the text of dpkg's status file. */
  String status() {
    return status.toString();
  }

  /** Returns the text of apt's extended_states. */
  String marks() {
    return marks.toString();
  }

  /** Encodes the request under the paper's criteria. */
  Encoding encode(boolean sliced) {
    SystemState system =
        snapshots.system(
            snapshots.newer(),
            parse(status(), StanzaKind.STATUS),
            parse(marks(), StanzaKind.MARKS));
    Policy policy = Policy.defaults().withCriteria("paper");
    return new SystemPlanner(system, InstalledIndexStore.NONE)
        .encode(
            LoadedRequest.of(Request.empty().withInstall(request)),
            sliced ? policy : policy.with(Policy.Option.NO_SLICE));
  }

  /** Returns the kept fields of an index's stanza, one a line. */
  static String fields(PackageStanza stanza) {
    StringBuilder text = new StringBuilder();
    for (Field field : Field.ALL) {
      if (stanza.has(field) && field != Field.STATUS) {
        text.append(field.label()).append(": ").append(stanza.get(field)).append('\n');
      }
    }
    return text.toString();
  }

  private static Table parse(String text, StanzaKind kind) {
    return TableParser.parse("instance", kind, text.getBytes(ISO_8859_1));
  }
}
