package org.upgradeplan.explain.fix;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.UnaryOperator;
import org.upgradeplan.encode.Reason;
import org.upgradeplan.model.Policy;
import org.upgradeplan.request.ResolvedRequest;

/** Gives for each fact of a proof the amendments that would lift it. Package data has none. */
final class Lifts implements Reason.Visitor<List<UnaryOperator<Variation>>> {
  private final ResolvedRequest request;

  Lifts(ResolvedRequest request) {
    this.request = request;
  }

  @Override
  public List<UnaryOperator<Variation>> stays(Reason.Stays fact) {
    return switch (fact.rule()) {
      case VITAL -> List.of();
      case NO_REMOVALS -> List.of(Variation::allowingRemovals);
      case KEPT -> {
        String item = requireNonNull(request.demands().kept().get(fact.pkg()));
        yield List.of(variation -> variation.withoutKeeping(item));
      }
    };
  }

  @Override
  public List<UnaryOperator<Variation>> held(Reason.Held fact) {
    String item = request.demands().held().get(fact.pkg());
    return List.of(
        variation ->
            item == null
                ? variation.enabling(Policy.Option.IGNORE_HOLD)
                : variation.withoutHolding(item));
  }

  /** Dropping a request is a fix by itself, never a part of one. */
  @Override
  public List<UnaryOperator<Variation>> requested(Reason.Requested fact) {
    return List.of();
  }

  @Override
  public List<UnaryOperator<Variation>> depends(Reason.Depends fact) {
    return List.of();
  }

  @Override
  public List<UnaryOperator<Variation>> conflicts(Reason.Conflicts fact) {
    return List.of();
  }

  @Override
  public List<UnaryOperator<Variation>> oneVersion(Reason.OneVersion fact) {
    return List.of();
  }

  @Override
  public List<UnaryOperator<Variation>> supposed(Reason.Supposed fact) {
    return List.of();
  }

  @Override
  public List<UnaryOperator<Variation>> counted(Reason.Counted fact) {
    return List.of();
  }

  @Override
  public List<UnaryOperator<Variation>> definition() {
    return List.of();
  }
}
