using GeoIntensity.Messages;

namespace GeoIntensity.Running;

/// <summary>Says each kind of finding once, with the groups that have it, where there would be a wall of repeats.</summary>
internal static class GroupFindings
{
    public static IEnumerable<Diagnostic> Merge(IReadOnlyList<(string? Group, IReadOnlyList<Diagnostic> Findings)> groups)
    {
        if (groups is [(null, var only)])
        {
            return only;
        }

        // A group can have several findings of one kind, and its nth goes with the other groups' nth.
        return
            from owner in groups
            from kind in owner.Findings.GroupBy(finding => (finding.Code, finding.Severity))
            from nth in kind.Index()
            group (owner.Group ?? "", nth.Item) by (kind.Key, nth.Index) into alike
            select Once([.. alike], groups.Count);
    }

    private static Diagnostic Once((string Group, Diagnostic Finding)[] alike, int allGroups)
    {
        var first = alike[0].Finding;
        bool wordedAlike = Array.TrueForAll(alike, item => item.Finding == first);
        return wordedAlike && alike.Length == allGroups
            ? first
            : PipelineMessages.ForGroups(first, [.. alike.Select(item => item.Group)], wordedAlike);
    }
}
