using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoIntensity.Statistics.Bases;

/// <summary>
/// A model's functions, one per column, and the blocks in which each is non-zero. Values are worked out when asked for:
/// that takes about as long as fetching them from memory would, where they would need 750 bytes a cell. Immutable.
/// </summary>
internal sealed class SparseBasis
{
    private readonly Spline[] splines;
    private readonly BasisShape shape;
    private readonly int[] columnStart;
    private readonly int[] columnBlocks;
    private readonly int[] blockStart;
    private readonly int[] blockColumns;
    private readonly Lazy<DesignMatrix> whole;

    /// <summary>With <paramref name="intercept"/>, a last column of ones follows the splines.</summary>
    public SparseBasis(CellLayout layout, Spline[] splines, BasisShape shape, bool intercept, MethodRun run)
    {
        this.splines = splines;
        this.shape = shape;
        Layout = layout;
        Columns = splines.Length + (intercept ? 1 : 0);
        columnStart = new int[Columns + 1];
        int[][] found = run.MapRanges(Columns, FindBlocks);
        Accumulate(columnStart);
        columnBlocks = new int[columnStart[Columns]];
        int filled = 0;
        foreach (int[] blocks in found)
        {
            blocks.CopyTo(columnBlocks, filled);
            filled += blocks.Length;
        }

        blockStart = new int[layout.Blocks + 1];
        blockColumns = new int[columnBlocks.Length];
        Transpose();
        whole = new Lazy<DesignMatrix>(() => new DesignMatrix(this).Load(Window.Whole(this)));
    }

    public CellLayout Layout { get; }

    public int Columns { get; }

    /// <summary>Every value, stored once for all threads. Only a small model can afford it.</summary>
    public DesignMatrix Whole => whole.Value;

    /// <summary>Turns counts into running totals.</summary>
    public static void Accumulate(Span<int> counts)
    {
        for (int i = 1; i < counts.Length; i++)
        {
            counts[i] = checked(counts[i] + counts[i - 1]);
        }
    }

    /// <summary>The block in which a column peaks.</summary>
    public int HomeBlock(int column) => column < splines.Length ? Layout.SlotOf[splines[column].Cell] / Lanes.Count : 0;

    /// <summary>In ascending order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> BlocksOf(int column) => columnBlocks.AsSpan(columnStart[column]..columnStart[column + 1]);

    /// <summary>The columns that are non-zero in a block, in ascending order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> ColumnsIn(int block) => blockColumns.AsSpan(blockStart[block]..blockStart[block + 1]);

    [MethodImpl(Lanes.Kernel)]
    public void Evaluate(int column, int block, out Block values)
    {
        if (column == splines.Length)
        {
            values = Block.One & Vector512.LessThan(Layout.CoordinatesOf(block, 0), Vector512.Create(double.MaxValue));
            return;
        }

        var (cell, support) = splines[column];
        values = SplineBasis.Evaluate(Layout, Layout.Centers[cell], support, shape, block);
    }

    /// <summary>Σ φ × vector over the cells.</summary>
    public double Dot(int column, Block[] vector) => Sum(column, vector, squared: false);

    /// <summary>Σ φ × vector over the cells, for every column.</summary>
    public double[] Dots(Block[] vector, MethodRun run) => ForColumns(column => Dot(column, vector), run);

    /// <summary>Σ φ² × weight over the cells, for every column.</summary>
    public double[] WeightedSquares(Block[] weights, MethodRun run) =>
        ForColumns(column => Sum(column, weights, squared: true), run);

    /// <summary>Φθ by slot.</summary>
    public Block[] Multiply(double[] theta)
    {
        var product = new Block[Layout.Blocks];
        for (int column = 0; column < Columns; column++)
        {
            if (theta[column] != 0)
            {
                AddTo(product, column, theta[column]);
            }
        }

        return product;
    }

    [MethodImpl(Lanes.Kernel)]
    private void AddTo(Block[] vector, int column, double factor)
    {
        foreach (int block in BlocksOf(column))
        {
            Evaluate(column, block, out var values);
            vector[block] += values * factor;
        }
    }

    private double[] ForColumns(Func<int, double> valueOf, MethodRun run)
    {
        var values = new double[Columns];
        run.ForRanges(Columns, (start, end) =>
        {
            for (int column = start; column < end; column++)
            {
                values[column] = valueOf(column);
            }
        });
        return values;
    }

    [MethodImpl(Lanes.Kernel)]
    private double Sum(int column, Block[] vector, bool squared)
    {
        var sum = Block.Zero;
        foreach (int block in BlocksOf(column))
        {
            Evaluate(column, block, out var values);
            sum += (squared ? values * values : values) * vector[block];
        }

        return Lanes.Sum(sum);
    }

    /// <summary>The blocks of a range of columns, one column after another. Their numbers go to <see cref="columnStart"/>.</summary>
    [MethodImpl(Lanes.Kernel)]
    private int[] FindBlocks(int start, int end)
    {
        var found = new List<int>();
        var near = new List<int>();
        for (int column = start; column < end; column++)
        {
            var (cell, support) = column < splines.Length ? splines[column] : new Spline(0, double.PositiveInfinity);
            Layout.BlocksWithin(Layout.Centers[cell], SplineBasis.Reach(support, shape, Layout.Centers.Dimension), near);
            foreach (int block in near)
            {
                Evaluate(column, block, out var values);
                if (values != Block.Zero)
                {
                    found.Add(block);
                    columnStart[column + 1]++;
                }
            }
        }

        return [.. found];
    }

    private void Transpose()
    {
        foreach (int block in columnBlocks)
        {
            blockStart[block + 1]++;
        }

        Accumulate(blockStart);
        int[] next = [.. blockStart];
        for (int column = 0; column < Columns; column++)
        {
            foreach (int block in BlocksOf(column))
            {
                blockColumns[next[block]++] = column;
            }
        }
    }
}
