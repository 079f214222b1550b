namespace GeoIntensity.IO.Reading;

/// <summary>The notes and warnings of reading one table, each once. Safe for concurrent use.</summary>
internal sealed class NoteList
{
    // Sorted by their words, because threads find things in no fixed order.
    private readonly SortedDictionary<string, Diagnostic> findings = new(StringComparer.Ordinal);

    public Diagnostic[] Diagnostics
    {
        get
        {
            lock (findings)
            {
                return [.. findings.Values];
            }
        }
    }

    public void Add(Diagnostic finding)
    {
        lock (findings)
        {
            findings.TryAdd(finding.Message, finding);
        }
    }

    public void AddRange(IEnumerable<Diagnostic> more)
    {
        foreach (var finding in more)
        {
            Add(finding);
        }
    }
}
