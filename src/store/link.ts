/** One cell in a linked list of cells. A new link is empty. */
export class Link {
  cell: unknown = undefined;
  next: Link | undefined = undefined;
}
