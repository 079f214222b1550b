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
        var numbered = groups.SelectMany(group => group.Findings
            .GroupBy(finding => (finding.Code, finding.Severity))
            .SelectMany(kind => kind.Select((finding, nth) => (Kind: (kind.Key, nth), Group: group.Group ?? "", Finding: finding))));
        return numbered
            .GroupBy(item => item.Kind, item => (item.Group, item.Finding))
            .Select(alike => Once([.. alike], groups.Count));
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
