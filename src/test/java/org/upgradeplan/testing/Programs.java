package org.upgradeplan.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The other programs that tests need. */
public final class Programs {
  private Programs() {}

  /** Skips the test if a program is missing, or fails it with {@code CI=true}. */
  public static void require(String... programs) {
    for (String program : programs) {
      boolean isInstalled = Files.isExecutable(Path.of("/usr/bin", program));
      if ("true".equals(System.getenv("CI"))) {
        assertTrue(isInstalled, program + " is not installed, and CI skips no test");
      }
      assumeTrue(isInstalled, program + " is not installed");
    }
  }
}
