package org.upgradeplan.explain;

import java.util.ArrayList;
import java.util.List;
import org.upgradeplan.debian.Field;
import org.upgradeplan.debian.MultiArch;
import org.upgradeplan.encode.Criterion;
import org.upgradeplan.encode.Reason;
import org.upgradeplan.encode.Scope;
import org.upgradeplan.encode.Wish;
import org.upgradeplan.index.NameGroup;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.index.Relation;
import org.upgradeplan.model.Explanation;
import org.upgradeplan.model.Request;
import org.upgradeplan.text.Labels;

/** Words the facts of a proof. Relations are quoted as written. */
final class Wording {
  static final int MOST_LISTED = 4;

  private final Scope scope;
  private final Roles roles;

  Wording(Scope scope, Roles roles) {
    this.scope = scope;
    this.roles = roles;
  }

  Explanation.Fact of(Reason reason) {
    if (reason instanceof Reason.Depends depends) {
      return relation(Explanation.Kind.DEPENDS, depends.owner(), depends.relation(), reason);
    } else if (reason instanceof Reason.Conflicts conflicts) {
      return relation(Explanation.Kind.CONFLICTS, conflicts.owner(), conflicts.relation(), reason);
    } else if (reason instanceof Reason.OneVersion one) {
      return fact(
          Explanation.Kind.ONE_VERSION,
          one.name().name(),
          oneVersion(roles.countedAgainst(one), one.name()));
    } else if (reason instanceof Reason.Held held) {
      List<PkgVersion> wanted = roles.countedAgainst(held);
      String available =
          wanted.isEmpty()
              ? ""
              : list(wanted, "and") + (wanted.size() == 1 ? " is" : " are") + " available, but ";
      return fact(Explanation.Kind.HELD, held.pkg().label(), available + held(held.pkg()));
    } else if (reason instanceof Reason.Vital vital) {
      Pkg pkg = vital.pkg();
      return fact(
          Explanation.Kind.ESSENTIAL,
          pkg.label(),
          pkg
              + " is "
              + (pkg.isEssential() ? "Essential" : "Protected")
              + " and must stay installed");
    } else if (reason instanceof Reason.NoRemoval stays) {
      String flag = scope.request().has(Request.Goal.UPGRADE) ? "--upgrade" : "--no-remove";
      return fact(
          Explanation.Kind.NO_REMOVAL,
          stays.pkg().label(),
          stays.pkg() + " is installed, and " + flag + " removes nothing");
    } else if (reason instanceof Reason.Requested requested) {
      return fact(Explanation.Kind.REQUESTED, requested.wish().text(), request(requested.wish()));
    } else if (reason instanceof Reason.Counted counted) {
      boolean isUpgrade =
          counted.criterion() == Criterion.OUTDATED
              || counted.criterion() == Criterion.OUTDATED_MANUAL;
      return fact(
          Explanation.Kind.PREFERRED,
          counted.pkg().label(),
          counted.pkg()
              + (isUpgrade ? " would be kept back instead" : " would have to be removed"));
    }
    return fact(Explanation.Kind.REQUESTED, "", ((Reason.Supposed) reason).text());
  }

  /** Words facts that share a relation as one sentence about all their owners. */
  String ofAll(List<PkgVersion> owners, Relation relation, Reason first) {
    List<PkgVersion> targets =
        first instanceof Reason.Conflicts conflicts
            ? roles.rivals(conflicts)
            : roles.calledFor(first);
    List<PkgVersion> providers =
        targets.stream().filter(target -> !isNamedIn(relation, target)).toList();
    String provided = providers.isEmpty() ? "" : ", provided by " + list(providers, "and");
    return list(owners, "and")
        + " "
        + verb(relation.field(), owners.size() > 1)
        + " "
        + relation.text()
        + provided;
  }

  static String held(Pkg pkg) {
    return pkg.installed() == null
        ? pkg + " is held as not installed"
        : pkg + " is held at " + pkg.installed().version();
  }

  /** Returns "depends on libtext (>= 3)". */
  static String clause(Relation relation) {
    return verb(relation.field(), false) + " " + relation.text();
  }

  static String list(List<PkgVersion> versions, String conjunction) {
    List<String> labels = new ArrayList<>();
    Pkg previous = null;
    for (PkgVersion version : versions) {
      labels.add(version.pkg() == previous ? version.version() : version.toString());
      previous = version.pkg();
    }
    return Labels.list(labels, MOST_LISTED, conjunction);
  }

  static Explanation.Fact fact(Explanation.Kind kind, String subject, String text) {
    return new Explanation.Fact(kind, subject, "", "", text);
  }

  private Explanation.Fact relation(
      Explanation.Kind kind, PkgVersion owner, Relation relation, Reason reason) {
    return new Explanation.Fact(
        kind,
        owner.pkg().label(),
        owner.version(),
        relation.text(),
        ofAll(List.of(owner), relation, reason));
  }

  private static String verb(Field field, boolean plural) {
    String ending = plural ? "" : "s";
    return switch (field) {
      case PRE_DEPENDS -> "pre-depend" + ending + " on";
      case CONFLICTS -> "conflict" + ending + " with";
      case BREAKS -> "break" + ending;
      case RECOMMENDS -> "recommend" + ending;
      case SUGGESTS -> "suggest" + ending;
      default -> "depend" + ending + " on";
    };
  }

  private static String oneVersion(List<PkgVersion> versions, NameGroup name) {
    if (versions.size() < 2) {
      return "only one version of " + name.name() + " can be installed";
    }
    String text = list(versions, "and") + " cannot be installed together";
    if (versions.stream().allMatch(version -> version.pkg() == versions.get(0).pkg())) {
      return text;
    }
    boolean allSame = versions.stream().allMatch(version -> version.multiArch() == MultiArch.SAME);
    return text
        + (allSame
            ? ": the architectures of a package must be at one version"
            : ": that needs Multi-Arch: same");
  }

  private String request(Wish wish) {
    List<PkgVersion> versions = wish.versions().stream().filter(scope::allows).toList();
    return switch (wish.kind()) {
      case REMOVE -> wish.text() + " is to be removed, as requested";
      case SECURITY ->
          "the security update of "
              + wish.text()
              + " is requested"
              + (versions.isEmpty() ? "" : ", which takes " + list(versions, "or"));
      case INSTALL ->
          wish.text()
              + " is requested"
              + (wish.isVirtual() && !versions.isEmpty()
                  ? ", and is provided by " + list(versions, "and")
                  : "");
    };
  }

  private static boolean isNamedIn(Relation relation, PkgVersion target) {
    return relation.alternatives().stream()
        .anyMatch(alternative -> alternative.name().equals(target.pkg().name()));
  }
}
