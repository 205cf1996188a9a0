package org.upgradeplan.index;

import org.jspecify.annotations.Nullable;

/** Keeps censuses for later plans. Whatever goes wrong, the answer is "not kept". */
public interface InstalledIndexStore {
  /** Keeps nothing. */
  InstalledIndexStore NONE =
      new InstalledIndexStore() {
        @Override
        public @Nullable InstalledIndex find(String rules) {
          return null;
        }

        @Override
        public void keep(String rules, InstalledIndex index) {}
      };

  /** Returns the census of the store's system that was taken under the same rules, if any. */
  @Nullable InstalledIndex find(String rules);

  void keep(String rules, InstalledIndex index);
}
