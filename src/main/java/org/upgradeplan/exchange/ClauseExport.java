package org.upgradeplan.exchange;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.upgradeplan.bmo.Level;
import org.upgradeplan.bmo.Problem;
import org.upgradeplan.bmo.SoftClause;
import org.upgradeplan.bmo.Weights;
import org.upgradeplan.encode.Encoding;
import org.upgradeplan.index.PkgVersion;

/**
 * An encoding as one weighted problem for a MaxSAT or pseudo-Boolean solver. Every format has the
 * same optimum, and starts with comments that give the levels and the package of each variable.
 */
public final class ClauseExport {
  private final List<PkgVersion> versions;
  private final Problem problem;
  private final Weights weights;

  public ClauseExport(Encoding encoding) {
    versions = encoding.slice().versions();
    problem = encoding.problem();
    weights = Weights.of(problem);
  }

  /** Returns whether the weights add up to less than 2^63, as the MaxSAT Evaluation demands. */
  public boolean hasMachineWeights() {
    return weights.hard().bitLength() < Long.SIZE;
  }

  /** Returns WCNF as used since 2022: no header, and {@code h} before a hard clause. */
  public String wcnf() {
    return legend("c") + wcnfClauses("h");
  }

  /** Returns WCNF with a {@code p wcnf} header, whose last number is the hard clauses' weight. */
  public String classicWcnf() {
    String top = weights.hard().toString();
    String clauses = wcnfClauses(top);
    String size = problem.variables() + " " + clauses.lines().count();
    return legend("c") + "p wcnf " + size + " " + top + "\n" + clauses;
  }

  /** Returns linear OPB. A soft clause other than "not x" gets a relaxation variable. */
  public String opb() {
    Opb opb = new Opb(Math.max(1, problem.variables()));
    problem.hard().forEach(opb::require);
    forEachSoft(opb::prefer);
    return opb.header() + legend("*") + opb.objective() + opb.constraints;
  }

  private String wcnfClauses(String hard) {
    StringBuilder text = new StringBuilder();
    BiConsumer<String, int[]> line =
        (weight, literals) -> {
          text.append(weight);
          for (int literal : literals) {
            text.append(' ').append(literal);
          }
          text.append(" 0\n");
        };
    problem.hard().forEach(clause -> line.accept(hard, clause));
    forEachSoft((weight, clause) -> line.accept(weight.toString(), clause));
    return text.toString();
  }

  private void forEachSoft(BiConsumer<BigInteger, int[]> action) {
    for (int level = 0; level < problem.levels().size(); level++) {
      for (SoftClause clause : problem.levels().get(level).clauses()) {
        if (clause.weight() > 0) {
          action.accept(weights.weigh(level, clause), clause.literals());
        }
      }
    }
  }

  private String legend(String comment) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < problem.levels().size(); i++) {
      Level level = problem.levels().get(i);
      text.append(comment + " level " + level.name() + " weight " + weights.levels().get(i) + "\n");
    }
    for (int i = 0; i < versions.size(); i++) {
      PkgVersion version = versions.get(i);
      text.append(comment + " var " + (i + 1) + " " + version);
      text.append(version.isInstalled() ? " installed\n" : "\n");
    }
    return text.toString();
  }

  private static final class Opb {
    private final StringBuilder constraints = new StringBuilder();
    private final Map<Integer, BigInteger> costs = new TreeMap<>();
    private int variables;
    private int count;

    Opb(int variables) {
      this.variables = variables;
    }

    /** Writes "not x" as {@code 1 - x}, and each variable once, as the format requires. */
    void require(int[] clause) {
      Map<Integer, Integer> coefficients = new TreeMap<>();
      int degree = 1;
      for (int literal : clause) {
        coefficients.merge(Math.abs(literal), Integer.signum(literal), Integer::sum);
        degree -= literal < 0 ? 1 : 0;
      }
      coefficients.values().removeIf(coefficient -> coefficient == 0);
      if (degree > 0 && coefficients.isEmpty()) {
        // A constraint needs a term, even one that nothing can meet.
        coefficients.put(1, -1);
      }
      if (!coefficients.isEmpty()) {
        coefficients.forEach(
            (variable, coefficient) ->
                constraints.append(
                    (coefficient > 0 ? "+" : "") + coefficient + " x" + variable + " "));
        constraints.append(">= ").append(degree).append(" ;\n");
        count++;
      }
    }

    void prefer(BigInteger weight, int[] clause) {
      if (clause.length == 1 && clause[0] < 0) {
        costs.merge(-clause[0], weight, BigInteger::add);
      } else {
        int[] relaxed = Arrays.copyOf(clause, clause.length + 1);
        relaxed[clause.length] = ++variables;
        costs.put(variables, weight);
        require(relaxed);
      }
    }

    String header() {
      return "* #variable= " + variables + " #constraint= " + count + "\n";
    }

    String objective() {
      StringBuilder text = new StringBuilder("min: ");
      costs.forEach((variable, weight) -> text.append("+" + weight + " x" + variable + " "));
      return costs.isEmpty() ? "" : text + ";\n";
    }
  }
}
