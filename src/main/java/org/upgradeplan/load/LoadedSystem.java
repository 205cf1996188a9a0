package org.upgradeplan.load;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.index.SystemState;

/**
 * One system as it was read, and where a request finds its other files.
 *
 * @param name its host name, or else the path that it was read from
 * @param history apt's history.log; null if the system came without one
 * @param archives apt's cache of downloaded packages; null if the system came without one
 */
public record LoadedSystem(
    SystemState state, String name, @Nullable Path history, @Nullable Path archives) {}
