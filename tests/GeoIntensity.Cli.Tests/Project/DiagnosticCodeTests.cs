using System.Reflection;
using System.Text.RegularExpressions;

namespace GeoIntensity.Cli.Tests.Project;

/// <summary>Every code has its wording in a Messages folder, and its line in the docs.</summary>
public partial class DiagnosticCodeTests
{
    private const BindingFlags Static = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly Code[] Codes = [.. Product.All.SelectMany(CodesOf)];

    [Fact]
    public void Every_code_is_well_formed_and_worded()
    {
        Assert.True(Codes.Length > 50);
        Assert.All(Codes, code => Assert.Matches("^[a-z0-9]+(-[a-z0-9]+)*$", code.Name));
        Assert.All(Codes, code => Assert.EndsWith(".", code.Meaning, StringComparison.Ordinal));
        Assert.All(Codes.GroupBy(code => code.Name), same => Assert.NotEmpty(same.SelectMany(code => code.Severities)));
    }

    [Fact]
    public void The_docs_list_every_code()
    {
        string Line(IGrouping<string, Code> same)
        {
            var severities = same.SelectMany(code => code.Severities).Distinct().Order();
            string kinds = string.Join(", ", severities.Select(severity => severity.ToString().ToLowerInvariant()));
            return $"| `{same.Key}` | {kinds} | {GeneratedDoc.Cell(same.First().Meaning)} |\n";
        }

        var lines = Codes.GroupBy(code => code.Name).OrderBy(same => same.Key, StringComparer.Ordinal).Select(Line);

        GeneratedDoc.AssertHolds(
            "docs/diagnostics.md", "\n| Code | Severity | Meaning |\n|---|---|---|\n" + string.Concat(lines) + "\n");
    }

    [Theory]
    [MemberData(nameof(Product.Folders), MemberType = typeof(Product))]
    public void Only_the_messages_folder_words_findings(string project)
    {
        var elsewhere = Product.In(project).Sources()
            .Where(file => !file.Key.StartsWith("Messages/", StringComparison.Ordinal))
            .Where(file => WordsAFinding().IsMatch(file.Value));

        Assert.Empty(elsewhere.Select(file => file.Key));
    }

    [Fact]
    public void The_libraries_name_flags_only_as_options_that_a_caller_can_rename()
    {
        var flags = Program.Commands().SelectMany(command => command.Options).Select(option => option.Name).ToHashSet();
        bool IsOurs(Match match) => flags.Contains(match.Value[1..^1]);

        var loose =
            from product in Product.All.Where(product => product.Folder != "cli")
            from file in product.Sources()
            from line in file.Value.Split('\n').Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal))
            let inMessages = file.Key.StartsWith("Messages/", StringComparison.Ordinal)
            where Flag().Matches(inMessages ? MarkedOption().Replace(line, "") : line).Any(IsOurs)
            select $"{file.Key}: {line.Trim()}";

        Assert.True(!loose.Any(), string.Join("\n", loose));
    }

    [GeneratedRegex(
        @"DiagnosticCode\b|new(?: GeoIntensityException)?\(\s*FailureKind\.|CommonCodes\.(?:Invalid|Conflicting)")]
    private static partial Regex WordsAFinding();

    [GeneratedRegex(@"[""\s`]--[a-z][a-z0-9-]*[\s"".,;:`]")]
    private static partial Regex Flag();

    /// <summary>An option in backticks, or a flag alone that is put between them later.</summary>
    [GeneratedRegex(@"`[^`]*`|""--[a-z0-9-]+""")]
    private static partial Regex MarkedOption();

    private static IEnumerable<Code> CodesOf(Product product)
    {
        var files = product.Sources().Concat(Product.SourcesIn("src/Common")).Select(file => file.Value).ToList();
        foreach (var field in product.Assembly.GetTypes().SelectMany(type => type.GetFields(Static)))
        {
            if (field.FieldType.Name == nameof(DiagnosticCode))
            {
                object code = field.GetValue(null)!;
                string Text(string property) => (string)field.FieldType.GetProperty(property)!.GetValue(code)!;
                yield return new Code(Text("Name"), Text("Meaning"), SeveritiesOf(field, files));
            }
        }
    }

    private static Severity[] SeveritiesOf(FieldInfo field, List<string> files)
    {
        string owner = field.DeclaringType!.Name;
        bool IsNear(string source) => Regex.IsMatch(source, $@"class {owner}\b") || source.Contains($"{owner}.{field.Name}");

        string[] near = [.. files.Where(IsNear)];
        bool IsUsedAs(Severity severity) =>
            Array.Exists(near, source => Regex.IsMatch(source, $@"\b{field.Name}\s*\.\w*{severity}\b"));

        return [.. Enum.GetValues<Severity>().Where(IsUsedAs)];
    }

    private sealed record Code(string Name, string Meaning, Severity[] Severities);
}
