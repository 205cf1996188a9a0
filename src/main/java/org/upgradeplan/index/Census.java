package org.upgradeplan.index;

import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * All that planning needs to know of the installed system as a whole. It depends on no request, and
 * is immutable and flat, so it is worked out once and can be cached. With it, a plan decodes only
 * the packages that it touches.
 */
public final class Census {
  static final Census EMPTY = new Census(Roster.EMPTY, RelationGraph.EMPTY, new int[0], new int[0]);

  final Roster roster;
  final RelationGraph graph;

  /** The rows that break a relation of their own, or cannot stand beside a namesake. */
  final int[] broken;

  /** For each row, what {@link Usage} says of it. */
  final int[] usage;

  Census(Roster roster, RelationGraph graph, int[] broken, int[] usage) {
    this.roster = roster;
    this.graph = graph;
    this.broken = broken;
    this.usage = usage;
  }

  /** Decodes and checks every installed package. */
  static Census take(Universe universe, List<PkgVersion> versions) {
    Installation installed = new Installation(versions);
    Roster roster = Roster.of(versions);
    RelationGraph graph = RelationGraph.of(installed, new KeepRules(universe.system(), roster));
    BitSet broken = new BitSet();
    for (PkgVersion version : versions) {
      broken.set(version.pkg().row, installed.faultOf(version) != null);
    }
    int[] brokenRows = new int[broken.cardinality()];
    for (int i = 0, row = -1; i < brokenRows.length; i++) {
      row = broken.nextSetBit(row + 1);
      brokenRows[i] = row;
    }
    Installation linked =
        new Installation(universe, new Census(roster, graph, brokenRows, new int[0]));
    BitSet unneeded = new Autoremoval(universe, linked, Map.of()).unneededRows();
    return new Census(roster, graph, brokenRows, Usage.of(installed, unneeded));
  }
}
