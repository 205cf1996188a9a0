package org.upgradeplan.exchange.cudf;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of a property of packages.
 *
 * @param words the values that an enum allows
 * @param fallback the value of a package that does not give one; null if each must
 */
record Property(String name, ValueType type, List<String> words, @Nullable Value fallback) {
  /** The specification's types, under their own names. */
  enum ValueType {
    INT,
    NAT,
    POSINT,
    BOOL,
    STRING,
    PKGNAME,
    IDENT,
    ENUM,
    VPKG,
    VEQPKG,
    VPKGLIST,
    VEQPKGLIST,
    VPKGFORMULA;

    boolean isNumber() {
      return this == INT || this == NAT || this == POSINT;
    }
  }

  /**
   * A value of any type. Only the part that suits the type is set; an enum has its position as
   * number.
   */
  record Value(long number, String text, List<Constraint> list, List<List<Constraint>> formula) {
    static Value of(long number) {
      return new Value(number, "", List.of(), List.of());
    }

    static Value of(String text) {
      return new Value(0, text, List.of(), List.of());
    }

    static Value ofList(List<Constraint> list) {
      return new Value(0, "", list, List.of());
    }

    static Value ofFormula(List<List<Constraint>> formula) {
      return new Value(0, "", List.of(), formula);
    }
  }
}
