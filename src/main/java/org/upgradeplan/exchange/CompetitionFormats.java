package org.upgradeplan.exchange;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.upgradeplan.bmo.engine.WeightedClauses;
import org.upgradeplan.bmo.paper.Equality;
import org.upgradeplan.bmo.paper.Subproblem;

/** Writes a problem with one objective as the MaxSAT and pseudo-Boolean competitions pose them. */
public final class CompetitionFormats {
  private CompetitionFormats() {}

  /** Returns WCNF as used since 2022: no header, and {@code h} before a hard clause. */
  public static String wcnf(Subproblem maxSat, List<String> comments) {
    return comments("c", comments) + clauses(maxSat, "h");
  }

  /** Returns WCNF with a {@code p wcnf} header, whose last number is the hard clauses' weight. */
  public static String classicWcnf(Subproblem maxSat, List<String> comments) {
    int clauses = maxSat.hard().size() + maxSat.soft().size();
    String header = "p wcnf " + maxSat.variables() + " " + clauses + " " + maxSat.top() + "\n";
    return comments("c", comments) + header + clauses(maxSat, maxSat.top().toString());
  }

  /** Returns a {@link Subproblem#relaxed} problem as linear OPB. */
  public static String opb(Subproblem relaxed, List<String> comments) {
    StringBuilder constraints = new StringBuilder();
    int count = 0;
    for (int[] clause : relaxed.hard()) {
      count += appendInequality(clause, constraints) ? 1 : 0;
    }
    for (Equality equality : relaxed.equalities()) {
      if (equality.sum().size() > 0) {
        constraints
            .append(terms(equality.sum()))
            .append("= ")
            .append(equality.total())
            .append(" ;\n");
        count++;
      }
    }
    String objective = terms(relaxed.soft());
    return "* #variable= %s #constraint= %s\n".formatted(Math.max(1, relaxed.variables()), count)
        + comments("*", comments)
        + (objective.isEmpty() ? "" : "min: " + objective + ";\n")
        + constraints;
  }

  private static String comments(String mark, List<String> comments) {
    StringBuilder text = new StringBuilder();
    comments.forEach(comment -> text.append(mark).append(' ').append(comment).append('\n'));
    return text.toString();
  }

  private static String clauses(Subproblem maxSat, String hard) {
    StringBuilder text = new StringBuilder();
    maxSat.hard().forEach(clause -> appendClause(hard, clause, text));
    for (int i = 0; i < maxSat.soft().size(); i++) {
      appendClause(maxSat.soft().weight(i).toString(), maxSat.soft().clause(i), text);
    }
    return text.toString();
  }

  private static void appendClause(String weight, int[] literals, StringBuilder text) {
    text.append(weight);
    for (int literal : literals) {
      text.append(' ').append(literal);
    }
    text.append(" 0\n");
  }

  /**
   * Writes "not x" as {@code 1 - x}, and each variable once, as the format requires. Returns false
   * if the clause always holds and leaves nothing to write.
   */
  private static boolean appendInequality(int[] clause, StringBuilder text) {
    Map<Integer, Integer> coefficients = new TreeMap<>();
    int degree = 1;
    for (int literal : clause) {
      coefficients.merge(Math.abs(literal), Integer.signum(literal), Integer::sum);
      degree -= literal < 0 ? 1 : 0;
    }
    coefficients.values().removeIf(coefficient -> coefficient == 0);
    if (coefficients.isEmpty() && degree <= 0) {
      return false;
    } else if (coefficients.isEmpty()) {
      // A constraint needs a term, even one that nothing can meet.
      coefficients.put(1, -1);
    }
    coefficients.forEach(
        (variable, coefficient) ->
            text.append((coefficient > 0 ? "+" : "") + coefficient + " x" + variable + " "));
    text.append(">= ").append(degree).append(" ;\n");
    return true;
  }

  /** Writes clauses "not x" as the sum of their variables. */
  private static String terms(WeightedClauses sum) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < sum.size(); i++) {
      text.append('+').append(sum.weight(i)).append(" x").append(-sum.clause(i)[0]).append(' ');
    }
    return text.toString();
  }
}
