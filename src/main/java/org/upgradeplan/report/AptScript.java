package org.upgradeplan.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.upgradeplan.debian.Sums;
import org.upgradeplan.model.Action;
import org.upgradeplan.model.Plan;
import org.upgradeplan.text.Printable;

/**
 * A shell script that makes apt carry out exactly a plan and leave the automatic marks right. It is
 * one subshell, which the shell reads whole before it runs any: so it can be piped or pasted, and
 * does nothing if it is cut short.
 */
public final class AptScript {
  /** It asks apt where dpkg's files are, and so looks at the system that apt would change. */
  private static final String GUARD =
      """
      # The plan holds only for the packages that were installed when it was made.
      eval "$(apt-config shell dpkg_status Dir::State::status/f)"
      installed=$(dpkg-query --admindir="${dpkg_status%/*}" --show \\
        --showformat='${db:Status-Status} ${Package}:${Architecture}=${Version}\\n' |
        sed '/^not-installed /d; /^config-files /d; s/^[^ ]* //; s/:=/:all=/' |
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

  private static final int REASON_COLUMN = 56;

  private final Style style;
  private final StringBuilder remarks = new StringBuilder();
  private final StringBuilder body = new StringBuilder();

  /**
   * What the script passes on to apt.
   *
   * @param assumeYes whether apt is to ask nothing
   * @param purge whether removed packages lose their configuration files too
   */
  public record Style(boolean assumeYes, boolean purge, Spelling spelling) {}

  /** Writes one apt command for each step. Together the steps must hold every change once. */
  public AptScript(Plan plan, Style style) {
    this.style = style;
    List<String> lines = Prose.caveats(plan, style.spelling());
    plan.attention().forEach(entry -> lines.add(entry.text()));
    lines.forEach(line -> remarks.append(comment(line)).append('\n'));
    for (List<Action> step : requireNonNullElse(plan.steps(), List.of(plan.changes()))) {
      install(step);
      marks(step);
    }
    marks(plan.actions().stream().filter(action -> action.kind() == Action.Kind.KEEP).toList());
    if (style.purge() && !plan.leftovers().isEmpty()) {
      body.append("\nset --\n");
      plan.leftovers()
          .forEach(label -> argument(Shell.quote(label), "only its configuration files are left"));
      body.append("apt-get purge --no-auto-remove")
          .append(style.assumeYes() ? " --yes" : "")
          .append(" \"$@\"\n");
    }
  }

  /** Returns the script for the system that a plan was made for. */
  public static String of(Plan plan, Style style) {
    return new AptScript(plan, style).text(List.of(digestOf(plan)));
  }

  /** Returns what the script's guard computes on the system that a plan was made for. */
  public static String digestOf(Plan plan) {
    // dpkg-query leaves out an epoch of 0.
    return Sums.sha256(
        plan.actions().stream()
            .filter(action -> action.from() != null)
            .map(
                action ->
                    action.name()
                        + ":"
                        + action.arch()
                        + "="
                        + requireNonNull(action.from()).replaceFirst("^0+:", "")
                        + "\n")
            .sorted()
            .collect(Collectors.joining()));
  }

  /** Returns the commands without their comments; "" if there is nothing to do. */
  public String commands() {
    return body.toString().replaceAll("(?m) +# [^'\n]*$", "");
  }

  /** Returns the whole script, which runs only on a system that has one of these digests. */
  public String text(Collection<String> digests) {
    if (body.isEmpty()) {
      return remarks + "# Nothing to do.\n";
    }
    return "#!/bin/sh\n"
        + remarks
        + "(\nset -eu\n\n"
        + GUARD
        + accepting(digests)
        + REFUSAL
        + body
        + ")\n";
  }

  /** Returns a script that also runs on the systems with these digests. */
  public static String alsoFor(String script, Collection<String> digests) {
    return script.replace(GUARD, GUARD + accepting(digests));
  }

  private static String accepting(Collection<String> digests) {
    return digests.stream().map(digest -> "  " + digest + ") ;;\n").collect(Collectors.joining());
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
          action.kind().label() + ": " + requireNonNull(action.cause()).text());
    }
    body.append(
        "apt-get install --no-install-recommends --no-install-suggests --no-auto-remove --mark-auto \\\n");
    // Even with nothing broken, apt's solvers add upgrades of their own: the rest of a source
    // package, or what an earlier Recommends led to. The classic one can be told not to.
    body.append("  -o APT::Solver=internal -o APT::Get::AutoSolving=false")
        .append(style.assumeYes() ? " --yes" : "")
        .append(style.purge() ? " --purge" : "")
        .append(
            changes.stream().anyMatch(action -> action.kind() == Action.Kind.DOWNGRADE)
                ? " --allow-downgrades"
                : "")
        .append(changes.stream().anyMatch(Action::held) ? " --allow-change-held-packages" : "")
        .append(" \"$@\"\n");
  }

  private void argument(String word, String reason) {
    String line = "set -- \"$@\" " + word;
    body.append(line)
        .append(" ".repeat(Math.max(2, REASON_COLUMN - line.length())))
        .append(comment(reason))
        .append('\n');
  }

  /**
   * Returns whether it is installed from a file that nobody named, which is one that apt has kept.
   */
  private static boolean isCached(Action action) {
    return action.download() != null && !action.download().file().isEmpty() && !action.requested();
  }

  /** Asks apt where its cache is, since the script may run inside the root that it was made for. */
  private static String cachedFile(Action action) {
    return "\"$archives\""
        + Shell.quote(
            String.valueOf(Path.of(requireNonNull(action.download()).file()).getFileName()));
  }

  private static String argumentFor(Action action) {
    Action.Download download = action.download();
    if (download == null) {
      // The architecture keeps the final hyphen from being read as part of another package's name.
      return action.name() + ":" + action.arch() + "-";
    } else if (download.file().isEmpty()) {
      return action.label() + "=" + action.to();
    }
    return Path.of(download.file()).toAbsolutePath().normalize().toString();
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
      body.append("apt-mark ")
          .append(mark)
          .append(names.size() == 1 ? " " : " \\\n  ")
          .append(String.join(" \\\n  ", names))
          .append('\n');
    }
  }

  /** Pasted into zsh, a comment is a command; so it keeps no character that could start another. */
  private static String comment(String text) {
    return "# "
        + Printable.of(text).replace("'", "").replaceAll("[`$;&\\\\\"]", " ").stripTrailing();
  }
}
