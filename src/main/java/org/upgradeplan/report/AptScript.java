package org.upgradeplan.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.upgradeplan.model.Action;
import org.upgradeplan.model.Attention;
import org.upgradeplan.model.Plan;
import org.upgradeplan.text.Printable;
import org.upgradeplan.text.Shell;

/**
 * A shell script that makes apt carry out exactly a plan and leave the automatic marks right. It is
 * one subshell, which the shell reads whole before it runs any: so it can be piped or pasted, and
 * does nothing if it is cut short.
 */
public final class AptScript {
  /** It asks apt where dpkg's files are, and so looks at the system that apt would change. */
  private static final String GUARD =
      """
      installed=$(dpkg-query --admindir="${dpkg_status%/*}" --show \\
        --showformat='${db:Status-Status} ${Package}:${Architecture}=${Version} ${db:Status-Want}\\n' |
        sed '/^not-installed /d; /^config-files /d; s/^[^ ]* //; s/:=/:all=/; / hold$/!s/ .*//' |
        LC_ALL=C sort | sha256sum)
      case ${installed%% *} in
      """;

  private static final String REFUSAL =
      """
        *)
          echo 'The installed packages are not those that this plan was made for; plan again.' >&2
          exit 1
          ;;
      esac
      """;

  private static final String UNATTENDED =
      """

      # Nothing will ask. Unless Dpkg::Options say otherwise, an edited configuration file
      # is kept, and the new one is left beside it as .dpkg-dist.
      export DEBIAN_FRONTEND="${DEBIAN_FRONTEND:-noninteractive}" APT_LISTCHANGES_FRONTEND=none
      exec </dev/null
      """;

  /** Overrules the settings of apt.conf that would make apt do more or less than it is told. */
  private static final String OVERRULED =
      "--upgrade --no-only-upgrade --no-fix-missing --no-fix-broken \\\n"
          + "  -o APT::Solver=internal -o APT::Get::AutoSolving=false";

  /** dpkg lets --force-confnew win over this, whatever their order. */
  private static final String KEEP_CONFFILES = "--force-confold";

  private static final int REASON_COLUMN = 56;

  private final Style style;
  private final int exitStatus;

  /** The options that every call of apt gets, each after a space. */
  private final String options;

  private final StringBuilder remarks = new StringBuilder();
  private final StringBuilder body = new StringBuilder();

  /** The comment for each line of the body that has one, by the place where that line ends. */
  private final NavigableMap<Integer, String> reasons = new TreeMap<>();

  /**
   * What the script passes on to apt.
   *
   * @param assumeYes whether apt is to ask nothing
   * @param settings each {@code KEY=VALUE}, for apt's {@code -o}
   */
  public record Style(boolean assumeYes, List<String> settings, ArgumentStyle argumentStyle) {}

  /** Writes one apt command for each step. Together the steps must hold every change once. */
  public AptScript(Plan plan, Style style) {
    this.style = style;
    exitStatus = plan.exitStatus();
    List<String> lines = Sentences.caveats(plan, style.argumentStyle());
    plan.attention().forEach(entry -> lines.add(entry.text()));
    lines.forEach(line -> remarks.append(comment(line)).append('\n'));
    options =
        style.settings().stream()
            .map(setting -> " -o " + Shell.quote(setting))
            .collect(Collectors.joining());
    plan.changes().forEach(this::requireBuild);
    if (plan.has(Attention.Kind.INTERRUPTED)) {
      repair(plan.changes().isEmpty());
    }
    for (List<Action> step : requireNonNullElse(plan.steps(), List.of(plan.changes()))) {
      install(step);
      marks(step);
    }
    marks(plan.actions().stream().filter(action -> !action.isChange()).toList());
  }

  /** Returns the script for the system that a plan was made for. */
  public static String of(Plan plan, Style style) {
    return new AptScript(plan, style).text(List.of(digestOf(plan)));
  }

  /** Returns what the script's guard computes on the system that a plan was made for. */
  public static String digestOf(Plan plan) {
    // dpkg-query leaves out an epoch of 0.
    return DigestUtils.sha256Hex(
        plan.actions().stream()
            .filter(action -> action.from() != null && !action.configFilesOnly())
            .map(
                action ->
                    action.name()
                        + ":"
                        + action.arch()
                        + "="
                        + requireNonNull(action.from()).replaceFirst("^0+:", "")
                        + (action.held() ? " hold\n" : "\n"))
            .sorted()
            .collect(Collectors.joining()));
  }

  /** Returns what tells this script's commands from another's; "" if there is nothing to do. */
  public String identity() {
    return body.isEmpty() ? "" : body + ending();
  }

  /** Returns the whole script, which runs only on a system that has one of these digests. */
  public String text(Collection<String> digests) {
    if (body.isEmpty()) {
      return remarks + (exitStatus == 0 ? "# Nothing to do.\n" : "(" + ending() + ")\n");
    }
    return "#!/bin/sh\n"
        + remarks
        + "(\n"
        + "set -eu\n\n"
        + "# The plan holds only for the packages and holds that were there when it was made.\n"
        + "eval \"$(apt-config"
        + options
        + " shell dpkg_status Dir::State::status/f)\"\n"
        + GUARD
        + digests.stream().map(digest -> "  " + digest + ") ;;\n").collect(Collectors.joining())
        + REFUSAL
        + (style.assumeYes() ? UNATTENDED : "")
        + withReasons()
        + ending()
        + ")\n";
  }

  /** The script exits as the plan did. */
  private String ending() {
    String cause =
        exitStatus == 1
            ? "The plan does not do all that was requested."
            : "Time ran out before the plan was proven best.";
    return exitStatus == 0
        ? ""
        : "\necho " + Shell.quote(cause) + " >&2\nexit " + exitStatus + "\n";
  }

  /**
   * A suite or a candidate picks one build of a version, but only while apt's lists are as they
   * were.
   */
  private void requireBuild(Action action) {
    Action.Download download = action.download();
    if (download == null
        || !download.file().isEmpty()
        || download.selector().equals("=" + action.to())) {
      return;
    }
    String refusal =
        "echo "
            + Shell.quote(
                "apt cannot be given the planned build of "
                    + action.label()
                    + " "
                    + action.to()
                    + "; plan again.")
            + " >&2; exit 1";
    body.append(
        download.selector().isEmpty()
            ? "\n" + refusal + "\n"
            : "\napt-cache"
                + options
                + " show "
                + Shell.quote(argumentFor(action))
                + " | grep -qxF "
                + Shell.quote("Version: " + action.to())
                + " ||\n  { "
                + refusal
                + "; }\n");
  }

  /** What dpkg cannot configure yet, for want of a dependency, the plan's run of apt completes. */
  private void repair(boolean isAll) {
    body.append("\n# dpkg was interrupted. It gets the options that apt would give it.\n")
        .append(
            "dpkg_options=$(apt-config"
                + options
                + " dump --no-empty --format '%v%n' DPkg::Options)\n")
        .append(
            "# shellcheck disable=SC2086\ndpkg $dpkg_options "
                + (style.assumeYes() ? KEEP_CONFFILES + " " : "")
                + "--configure -a"
                + (isAll ? "\n" : " || :\n"));
  }

  /** Names every change, so that apt has nothing left to decide. */
  private void install(List<Action> changes) {
    if (changes.isEmpty()) {
      return;
    }
    if (changes.stream().anyMatch(AptScript::isCached)) {
      body.append("\neval \"$(apt-config shell archives Dir::Cache::archives/d)\"");
    }
    body.append("\nset --\n");
    for (Action action : changes) {
      argument(
          isCached(action) ? cachedFile(action) : Shell.quote(argumentFor(action)),
          Sentences.verb(action) + ": " + requireNonNull(action.cause()).text());
    }
    // Even with nothing broken, apt's solvers add upgrades of their own: the rest of a source
    // package, or what an earlier Recommends led to. The classic one can be told not to.
    body.append("apt-get install")
        .append(options)
        .append(
            " \\\n"
                + "  --no-install-recommends --no-install-suggests --no-auto-remove --mark-auto"
                + " \\\n"
                + "  ")
        .append(OVERRULED)
        .append(style.assumeYes() ? " \\\n  -o Dpkg::Options::=" + KEEP_CONFFILES + " --yes" : "")
        .append(changes.stream().anyMatch(Action::purged) ? " --purge" : " --no-purge")
        .append(changes.stream().anyMatch(Action::reinstalled) ? " --reinstall" : "")
        .append(
            changes.stream().anyMatch(action -> action.kind() == Action.Kind.DOWNGRADE)
                ? " --allow-downgrades"
                : "")
        .append(changes.stream().anyMatch(Action::held) ? " --allow-change-held-packages" : "")
        .append(" \"$@\"\n");
  }

  private void argument(String word, String reason) {
    String line = "set -- \"$@\" " + word;
    reasons.put(
        body.append(line).length(),
        " ".repeat(Math.max(2, REASON_COLUMN - line.length())) + comment(reason));
    body.append('\n');
  }

  private String withReasons() {
    StringBuilder text = new StringBuilder(body);
    reasons.descendingMap().forEach(text::insert);
    return text.toString();
  }

  /**
   * Returns whether it is installed from a file that nobody named, which is one that apt has kept.
   */
  private static boolean isCached(Action action) {
    return action.download() != null && !action.download().file().isEmpty() && !action.requested();
  }

  /** Asks apt where its cache is, since the script may run inside the root that it was made for. */
  private static String cachedFile(Action action) {
    String file = requireNonNull(action.download()).file();
    return "\"$archives\"" + Shell.quote(file.substring(file.lastIndexOf('/') + 1));
  }

  private static String argumentFor(Action action) {
    Action.Download download = action.download();
    if (download == null) {
      // The architecture keeps the final hyphen from being read as part of another package's name.
      return action.name() + ":" + action.arch() + "-";
    } else if (download.file().isEmpty()) {
      return action.label() + download.selector();
    }
    return download.selector();
  }

  private void marks(List<Action> actions) {
    mark("manual", actions, action -> action.remarked() && !action.automatic());
    mark("auto", actions, action -> action.remarked() && action.automatic());
    // Installing a version clears the hold on it.
    mark("hold", actions, action -> action.held() && action.download() != null);
  }

  private void mark(String mark, List<Action> actions, Predicate<Action> test) {
    List<String> names =
        actions.stream().filter(test).map(action -> Shell.quote(action.label())).toList();
    if (!names.isEmpty()) {
      body.append("apt-mark" + options + " ")
          .append(mark)
          .append(names.size() == 1 ? " " : " \\\n  ")
          .append(String.join(" \\\n  ", names))
          .append('\n');
    }
  }

  /** Pasted into zsh, a comment is a command; so it keeps no character that could start another. */
  private static String comment(String text) {
    return "# "
        + Printable.of(text)
            .replace("'", "")
            .replace(';', ',')
            .replaceAll("[`$&\\\\\"]", " ")
            .stripTrailing();
  }
}
