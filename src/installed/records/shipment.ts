/** One installed distribution or system package, as some record describes it. */
export interface Shipment {
  name: string;
  modules: string[];
  /** What it needs at run time: modules, or the names of other system packages. */
  requires: string[];
}
