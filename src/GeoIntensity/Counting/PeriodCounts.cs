using System.Runtime.CompilerServices;
using GeoIntensity.Messages;

namespace GeoIntensity.Counting;

/// <summary>
/// The rows of one group in one period. Counts start as a list and become two bytes a cell once that is smaller, so
/// memory follows the rows or the cells, whichever are fewer.
/// </summary>
internal sealed class PeriodCounts(int group, int period, int cells)
{
    /// <summary>The object, its list and its place in a dictionary.</summary>
    private const int FixedBytes = 200;

    /// <summary>An entry of the list takes as much memory as four cells, and the list may be half empty.</summary>
    private const int CellsPerEntry = 8;

    private List<CellCount>? few = [];
    private ushort[]? perCell;

    /// <summary>For the rare cell whose count outgrows two bytes, the part that <see cref="perCell"/> lacks.</summary>
    private Dictionary<int, long>? carried;

    public int Group => group;

    public int Period => period;

    public long Outside { get; set; }

    /// <summary>Among the outside rows.</summary>
    public long OffStreet { get; set; }

    public long Unobserved { get; set; }

    public long Used { get; private set; }

    public long Events { get; private set; }

    /// <summary>The invalid rows, by the number of their reason.</summary>
    public Dictionary<int, long>? Invalid { get; private set; }

    /// <summary>Per cell, the used rows that stand for no event.</summary>
    public Dictionary<int, long>? EmptyRows { get; private set; }

    /// <summary>About the memory that the counts take. It never falls, and does not depend on the order of the rows.</summary>
    public long Bytes => FixedBytes + (sizeof(ushort) * Math.Min(cells, CellsPerEntry * Used));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int cell, int count)
    {
        Used++;
        Events += count;
        if (perCell is not null && count > 0)
        {
            Increase(perCell, cell, count);
        }
        else
        {
            AddToFew(cell, count);
        }
    }

    public void AddInvalid(int reason) => Invalid = Raised(Invalid, reason, 1);

    /// <summary>Adds the counts to one column of a table, making the rows that it needs.</summary>
    public void CopyTo(int[]?[] histories, int column, int columns)
    {
        void Put(int cell, long count)
        {
            var history = histories[cell] ??= new int[columns];
            long sum = history[column] + count;
            history[column] = sum <= int.MaxValue ? (int)sum : throw CountingMessages.CountOverflows(int.MaxValue);
        }

        few?.ForEach(entry => Put(entry.Cell, entry.Count));
        for (int cell = 0; cell < perCell?.Length; cell++)
        {
            if (perCell[cell] > 0)
            {
                Put(cell, perCell[cell]);
            }
        }

        foreach (var (cell, count) in carried ?? [])
        {
            Put(cell, count);
        }
    }

    private static Dictionary<int, long> Raised(Dictionary<int, long>? counts, int key, long by)
    {
        counts ??= [];
        counts[key] = counts.GetValueOrDefault(key) + by;
        return counts;
    }

    private void AddToFew(int cell, int count)
    {
        if (count == 0)
        {
            EmptyRows = Raised(EmptyRows, cell, 1);
            return;
        }

        few!.Add(new CellCount(cell, count));
        if (few.Count > cells / CellsPerEntry)
        {
            perCell = new ushort[cells];
            few.ForEach(entry => Increase(perCell, entry.Cell, entry.Count));
            few = null;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Increase(ushort[] counts, int cell, int by)
    {
        long sum = (long)counts[cell] + by;
        if (sum > ushort.MaxValue)
        {
            carried = Raised(carried, cell, sum);
            sum = 0;
        }

        counts[cell] = (ushort)sum;
    }

    private readonly record struct CellCount(int Cell, int Count);
}
