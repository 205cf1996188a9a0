package org.upgradeplan.apt;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What apt's configuration says about planning.
 *
 * @param defaultRelease the suite to prefer; "" for none
 * @param vital more packages for each job that the machine cannot do without
 */
public record Settings(
    String defaultRelease,
    boolean installRecommends,
    boolean installSuggests,
    boolean ignoreHold,
    Phased phased,
    Autoremoval autoremoval,
    Marking marking,
    Map<String, List<String>> vital) {
  /** Those of a system with no configuration. */
  public static final Settings DEFAULTS = of(new AptConfig());

  /** Which phased updates an upgrade takes. */
  public enum Phased {
    /** Those that the machine's draw admits. */
    BY_DRAW,
    ALWAYS,
    NEVER
  }

  /**
   * What keeps an automatic package installed.
   *
   * @param neverRemoved POSIX regular expressions for the names that always stay
   * @param kernelPackages POSIX regular expressions for a name up to its {@code -<kernel release>}
   * @param kernelsKept how many kernel versions stay, the running one first; 0 protects none
   */
  public record Autoremoval(
      boolean followsRecommends,
      boolean followsSuggests,
      List<String> neverRemoved,
      List<String> kernelPackages,
      int kernelsKept) {}

  /**
   * The sections whose packages hand their manual mark on to their dependencies.
   *
   * @param metapackageSections when the resolver removes such a package
   * @param transitionalSections when a package is upgraded into such a section
   */
  public record Marking(List<String> metapackageSections, List<String> transitionalSections) {}

  public static Settings of(AptConfig config) {
    return new Settings(
        config.get("APT::Default-Release", ""),
        config.flag("APT::Install-Recommends", true),
        config.flag("APT::Install-Suggests", false),
        config.flag("APT::Ignore-Hold", false),
        phased(config),
        new Autoremoval(
            config.flag("APT::AutoRemove::RecommendsImportant", true),
            config.flag("APT::AutoRemove::SuggestsImportant", true),
            config.listExcept("APT::NeverAutoRemove", "KernelCount"),
            config.list("APT::VersionedKernelPackages"),
            kernelsKept(config)),
        new Marking(
            config.list("APT::Never-MarkAuto-Sections"), config.list("APT::Move-Autobit-Sections")),
        vital(config));
  }

  private static Map<String, List<String>> vital(AptConfig config) {
    Map<String, List<String>> jobs = new TreeMap<>();
    for (String job : config.children("Upgrade-Plan::Vital")) {
      jobs.put(job, config.list("Upgrade-Plan::Vital::" + job));
    }
    return jobs;
  }

  private static Phased phased(AptConfig config) {
    if (isPhasingSet(config, "Always-Include-Phased-Updates")) {
      return Phased.ALWAYS;
    }
    return isPhasingSet(config, "Never-Include-Phased-Updates") ? Phased.NEVER : Phased.BY_DRAW;
  }

  private static boolean isPhasingSet(AptConfig config, String key) {
    return config.flag("APT::Get::" + key, config.flag("Update-Manager::" + key, false));
  }

  /** apt keeps two kernels however low the count is set. */
  private static int kernelsKept(AptConfig config) {
    return config.flag("APT::Protect-Kernels", true)
        ? Math.max(2, config.number("APT::NeverAutoRemove::KernelCount", 2))
        : 0;
  }
}
