package org.upgradeplan.load.mirror;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.upgradeplan.io.Disk;
import org.upgradeplan.io.Eviction;

/** A private temporary folder that goes when it is closed, or on Ctrl-C. */
final class TempFolder implements AutoCloseable {
  private final Path folder;
  private final Thread onInterrupt;

  TempFolder() {
    try {
      folder = Files.createTempDirectory("upgrade-plan-");
    } catch (IOException e) {
      throw Disk.failure(System.getProperty("java.io.tmpdir"), e);
    }
    onInterrupt = new Thread(() -> delete(folder.toFile()));
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  Path folder() {
    return folder;
  }

  /** Writes a file and returns its path. */
  String write(String name, byte[] bytes) {
    try {
      return Files.write(folder.resolve(name), bytes).toString();
    } catch (IOException e) {
      throw Disk.failure(folder.toString(), e);
    }
  }

  @Override
  public void close() {
    delete(folder.toFile());
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException e) {
      // The JVM is already shutting down, and the hook finds nothing left.
    }
  }

  /** Deletes as much of a tree as it can, following no link. */
  static void delete(File tree) {
    if (!Files.isSymbolicLink(tree.toPath())) {
      for (File child : Eviction.children(tree)) {
        delete(child);
      }
    }
    tree.delete();
  }
}
