namespace GeoIntensity.Grids.Planar;

/// <summary>
/// A static tree of bounding boxes whose queries allocate nothing, which NetTopologySuite's trees cannot offer.
/// Nodes lie in depth-first order, so a query needs no stack. Safe for concurrent use.
/// </summary>
internal sealed class BoxTree
{
    private const int Branch = -1;
    private readonly Node[] nodes;

    public BoxTree(Box[] boxes, CancellationToken cancellation = default)
    {
        nodes = new Node[Math.Max(0, (2 * boxes.Length) - 1)];
        SpatialOrder = [.. Enumerable.Range(0, boxes.Length)];
        if (boxes.Length > 0)
        {
            Build(0, SpatialOrder, new double[boxes.Length], boxes, cancellation);
        }
    }

    /// <summary>The items in an order that keeps neighbours together.</summary>
    public int[] SpatialOrder { get; }

    /// <summary>The items whose boxes meet the given one, in <see cref="SpatialOrder"/>.</summary>
    public Matches Meeting(in Box box) => new(this, box);

    /// <inheritdoc cref="Meeting"/>
    public List<int> List(in Box box)
    {
        var items = new List<int>();
        foreach (int item in Meeting(box))
        {
            items.Add(item);
        }

        return items;
    }

    private void Build(int node, Span<int> items, Span<double> keys, Box[] boxes, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var bounds = boxes[items[0]];
        foreach (int item in items[1..])
        {
            bounds = bounds.Join(boxes[item]);
        }

        nodes[node] = new Node(bounds, items.Length == 1 ? items[0] : Branch, node + (2 * items.Length) - 1);
        if (items.Length == 1)
        {
            return;
        }

        for (int i = 0; i < items.Length; i++)
        {
            var box = boxes[items[i]];
            keys[i] = bounds.Width >= bounds.Height ? box.MinX + box.MaxX : box.MinY + box.MaxY;
        }

        keys[..items.Length].Sort(items);
        int half = items.Length / 2;
        Build(node + 1, items[..half], keys, boxes, cancellation);
        Build(node + (2 * half), items[half..], keys, boxes, cancellation);
    }

    /// <summary>The answer to a query, for <c>foreach</c>.</summary>
    internal struct Matches(BoxTree tree, Box box)
    {
        private int next;

        public int Current { get; private set; }

        public readonly Matches GetEnumerator() => this;

        public bool MoveNext()
        {
            var nodes = tree.nodes;
            while (next < nodes.Length)
            {
                ref readonly var node = ref nodes[next];
                bool meets = node.Bounds.Meets(box);
                next = meets ? next + 1 : node.AfterSubtree;
                if (meets && node.Item != Branch)
                {
                    Current = node.Item;
                    return true;
                }
            }

            return false;
        }
    }

    private readonly record struct Node(Box Bounds, int Item, int AfterSubtree);
}
