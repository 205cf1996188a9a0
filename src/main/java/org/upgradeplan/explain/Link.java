package org.upgradeplan.explain;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.upgradeplan.index.Pkg;
import org.upgradeplan.index.Relation;
import org.upgradeplan.model.Cause;

/**
 * One reason for one package to change.
 *
 * @param by the change that brings it about; null if it needs none
 */
record Link(
    Pkg pkg,
    Cause.Kind kind,
    @Nullable Pkg by,
    @Nullable Relation relation,
    Supplier<String> text) {}
