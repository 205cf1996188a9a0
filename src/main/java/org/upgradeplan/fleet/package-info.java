/** One request planned for many hosts. */
package org.upgradeplan.fleet;
