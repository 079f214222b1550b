using System.Text.RegularExpressions;

namespace GeoIntensity.Cli.Tests.Project;

/// <summary>
/// Inside a project, folders depend on each other one way only. Beside subfolders, each loose file counts by itself,
/// since a facade and its options lie on opposite sides of them.
/// </summary>
public partial class FolderTests
{
    [Theory]
    [MemberData(nameof(Product.Folders), MemberType = typeof(Product))]
    public void No_folders_depend_on_each_other(string project)
    {
        var uses = FileUses(Product.In(project));

        Assert.True(uses.Count > 20);
        Assert.True(Cycles(uses) is [], string.Join("\n", Cycles(uses)));
    }

    [Fact]
    public void No_two_types_share_a_name()
    {
        // The common helpers are compiled into every project.
        string[] sources =
            [.. Product.All.SelectMany(product => product.Sources().Values), .. Product.SourcesIn("src/Common").Values];
        var names = sources.SelectMany(source => AnyDeclaration().Matches(source))
            .DistinctBy(type => type.Groups["partial"].Success ? type.Groups["name"].Value : (object)type)
            .CountBy(type => type.Groups["name"].Value);

        Assert.True(names.Count() > 500);
        Assert.Equal("", string.Join(' ', names.Where(name => name.Value > 1).Select(name => name.Key)));
    }

    [Fact]
    public void A_cycle_is_found_at_any_depth_and_through_a_third_folder()
    {
        Assert.Empty(Cycles([("A/a.cs", "B/b.cs"), ("Front.cs", "A/a.cs"), ("B/b.cs", "Options.cs")]));
        Assert.NotEmpty(Cycles([("A/a.cs", "B/b.cs"), ("B/c.cs", "C/c.cs"), ("C/d.cs", "A/e.cs")]));
        Assert.NotEmpty(Cycles([("A/X/a.cs", "A/Y/b.cs"), ("A/Y/c.cs", "A/X/d.cs")]));
    }

    [GeneratedRegex(@"^(?:\w+ )*(?:class|record|struct|interface|enum|delegate \S+) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(
        @"^ *(?:public|internal|private|protected)(?: (?:(?<partial>partial)|\w+))*? (?:class|record|struct|interface|enum) (?<name>[A-Z]\w+)",
        RegexOptions.Multiline)]
    private static partial Regex AnyDeclaration();

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    private static List<(string From, string To)> FileUses(Product product)
    {
        var files = new Dictionary<string, string>();
        foreach (var (path, source) in product.Sources())
        {
            foreach (Match declared in Declaration().Matches(source))
            {
                files[$"{Namespace().Match(source).Groups[1]}.{declared.Groups[1]}"] = path;
            }
        }

        string? FileOf(Type type) =>
            type.Assembly == product.Assembly ? files.GetValueOrDefault(type.FullName!.Split('`')[0]) : null;

        var uses =
            from type in product.Assembly.GetTypes()
            let user = FileOf(TypeUses.Outermost(type))
            where user is not null
            from used in TypeUses.Of(type).Select(FileOf)
            where used is not null && used != user
            select (user, used);
        return [.. uses.Distinct()];
    }

    /// <summary>For each folder on a cycle, the shortest way back to it, with the files that make each step.</summary>
    private static List<string> Cycles(List<(string From, string To)> uses)
    {
        var steps = uses.Select(use => (Parts: WhereTheyPart(use.From, use.To), Files: $"{use.From} > {use.To}"))
            .GroupBy(step => step.Parts, step => step.Files)
            .ToLookup(step => step.Key.From, step => (step.Key.To, Files: string.Join(", ", step.Take(3))));
        var cycles = new List<string>();
        var folders = steps.Select(step => step.Key).Where(node => !node.EndsWith(".cs", StringComparison.Ordinal));
        foreach (string folder in folders)
        {
            var ways = new Dictionary<string, string>();
            var queue = new Queue<(string Node, string Way)>([(folder, "")]);
            while (queue.TryDequeue(out var here))
            {
                foreach (var (next, files) in steps[here.Node].Where(step => !ways.ContainsKey(step.To)))
                {
                    ways[next] = $"{here.Way}\n    {files}";
                    queue.Enqueue((next, ways[next]));
                }
            }

            cycles.AddRange(ways.TryGetValue(folder, out string? back) ? [$"{folder} depends on itself:{back}"] : []);
        }

        return cycles;
    }

    private static (string From, string To) WhereTheyPart(string from, string to)
    {
        string[] first = from.Split('/');
        string[] second = to.Split('/');
        int depth = first.AsSpan().CommonPrefixLength(second) + 1;
        return (string.Join('/', first[..depth]), string.Join('/', second[..depth]));
    }
}
