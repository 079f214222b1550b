namespace GeoIntensity.IO.Reading;

/// <summary>What was guessed or skipped, each sentence once. Safe for concurrent use.</summary>
internal sealed class NoteList
{
    // Sorted, because threads find things in no fixed order.
    private readonly SortedSet<string> notes = new(StringComparer.Ordinal);

    public void Add(string note)
    {
        lock (notes)
        {
            notes.Add(note);
        }
    }

    public string[] ToArray()
    {
        lock (notes)
        {
            return [.. notes];
        }
    }
}
