package org.upgradeplan.explain;

import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.upgradeplan.encode.Wish;
import org.upgradeplan.index.PkgVersion;
import org.upgradeplan.model.Policy;
import org.upgradeplan.model.Request;

/**
 * A change to the command line that might help.
 *
 * @param add the arguments that it adds
 * @param drop the arguments that it takes away
 * @param needed the key of a request that it adds and that must then be met, or ""
 */
record Remedy(
    List<String> add,
    List<String> drop,
    String needed,
    UnaryOperator<Request> onRequest,
    UnaryOperator<Policy> onPolicy) {
  static Remedy enabling(Policy.Option option) {
    return new Remedy(
        List.of(option.flag()), List.of(), "", request -> request, policy -> policy.with(option));
  }

  static Remedy disabling(Policy.Option option) {
    return new Remedy(
        List.of(),
        List.of(option.flag()),
        "",
        request -> request,
        policy -> policy.without(option));
  }

  static Remedy fullUpgrade() {
    return new Remedy(
        List.of("--full-upgrade"),
        List.of("--upgrade"),
        "",
        request -> request.without(Request.Goal.UPGRADE).with(Request.Goal.FULL_UPGRADE),
        policy -> policy);
  }

  /** Returns the remedy of naming one version, by its suite if it is that suite's newest. */
  static Remedy requesting(PkgVersion version) {
    boolean isSuitesNewest =
        version.suite().matches("[\\w.+-]+")
            && version.pkg().versions().stream()
                .takeWhile(other -> other != version)
                .flatMap(other -> other.catalogs().stream())
                .noneMatch(catalog -> catalog.origin().release().isNamed(version.suite()));
    String item =
        version.pkg() + (isSuitesNewest ? "/" + version.suite() : "=" + version.version());
    return new Remedy(
        List.of("--request", item),
        List.of(),
        Wish.key(Wish.Kind.INSTALL, item),
        request -> request.withInstall(joined(request.install(), List.of(item))),
        policy -> policy);
  }

  static Remedy dropping(Wish wish) {
    UnaryOperator<Request> without =
        switch (wish.kind()) {
          case INSTALL -> request -> request.withInstall(except(request.install(), wish.text()));
          case REMOVE -> request -> request.withRemove(except(request.remove(), wish.text()));
          case SECURITY -> request -> request.without(Request.Goal.SECURITY);
        };
    return new Remedy(List.of(), argumentsOf(wish), "", without, policy -> policy);
  }

  Remedy and(Remedy other) {
    return new Remedy(
        joined(add, other.add),
        joined(drop, other.drop),
        needed.isEmpty() ? other.needed : needed,
        request -> other.onRequest.apply(onRequest.apply(request)),
        policy -> other.onPolicy.apply(onPolicy.apply(policy)));
  }

  /** Returns a key that two remedies share only if they make the same command line. */
  String key() {
    return add + " " + drop;
  }

  boolean drops(Wish wish) {
    return Collections.indexOfSubList(drop, argumentsOf(wish)) >= 0;
  }

  private static List<String> argumentsOf(Wish wish) {
    return switch (wish.kind()) {
      case INSTALL -> List.of("--request", wish.text());
      case REMOVE -> List.of("--remove", wish.text());
      case SECURITY -> List.of("--security");
    };
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static List<String> except(List<String> items, String item) {
    return items.stream().filter(other -> !other.equals(item)).toList();
  }
}
