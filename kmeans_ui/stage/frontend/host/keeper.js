/** Puts each copy of the scene that Python sends into the tab's store. */
/** @import { Keepsake } from "./messages.js" */
import { Order } from "./order.js";
import { tabStore } from "./tab_store.js";

const order = new Order();

/** @param {{ data: Keepsake }} host */
export function mount({ data }) {
  if (order.accepts(data.standing)) tabStore.keep(data);
}
