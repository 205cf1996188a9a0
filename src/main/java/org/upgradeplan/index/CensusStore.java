package org.upgradeplan.index;

import org.jspecify.annotations.Nullable;

/** Keeps censuses for later plans. Whatever goes wrong, the answer is "not kept". */
public interface CensusStore {
  /** Keeps nothing. */
  CensusStore NONE =
      new CensusStore() {
        @Override
        public @Nullable Census find(String rules) {
          return null;
        }

        @Override
        public void keep(String rules, Census census) {}
      };

  /** Returns the census of the store's system that was taken under the same rules, if any. */
  @Nullable Census find(String rules);

  void keep(String rules, Census census);
}
