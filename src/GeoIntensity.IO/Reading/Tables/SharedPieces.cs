namespace GeoIntensity.IO.Reading.Tables;

/// <summary>
/// One read of a table made of pieces, such as files or row groups. Each goes whole to one thread, in order.
/// </summary>
internal sealed class SharedPieces(int count, Func<int, IEnumerable<Row>> read) : ISharedRows
{
    private int taken = -1;

    public IEnumerable<Row> Take()
    {
        while (Interlocked.Increment(ref taken) is var piece && piece < count)
        {
            foreach (var row in read(piece))
            {
                yield return row;
            }
        }
    }

    public void Dispose()
    {
    }
}
