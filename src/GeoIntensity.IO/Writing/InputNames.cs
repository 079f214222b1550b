using System.ComponentModel;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using GeoIntensity.IO.Databases;

namespace GeoIntensity.IO;

/// <summary>Outputs get shared, so they name an input by its file alone and say nothing of the user's folders.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class InputNames
{
    /// <summary>The same result, with each input's path cut to its file name in the diagnostics and settings.</summary>
    /// <param name="result">A run's result.</param>
    /// <param name="inputs">The paths, as they were given to the readers.</param>
    public static AnalysisResult WithoutFolders(this AnalysisResult result, IReadOnlyList<string> inputs)
    {
        ArgumentNullException.ThrowIfNull(result);

        // The longest first, since one path can be the tail of another.
        var files = inputs.Select(input => PasswordText.Split(input).Shown.Split('|')[0]).Where(path => path.Length > 0);
        string[] paths = [.. files.OrderByDescending(path => path.Length)];
        static string NameOf(string path) => Path.GetFileName(DatabaseAddress.Is(path) ? path.Split('?')[0] : path);
        string Short(string text) => paths.Aggregate(
            text, (shortened, path) => shortened.Replace(path, NameOf(path), StringComparison.Ordinal));

        // Rejected rows are for finding again, so they keep the paths.
        return result.Reworded(Short) with { ListRejects = result.ListRejects };
    }

    /// <summary>The same result with other names for its inputs, such as those of the layers in a GIS.</summary>
    /// <param name="result">A run's result.</param>
    /// <param name="text">Rewrites a name, a condition, or a value in a message.</param>
    /// <param name="option">Words an option in messages. Default: they stay options.</param>
    public static AnalysisResult Reworded(
        this AnalysisResult result, Func<string, string> text, Func<OptionMention, string>? option = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(text);
        var reworded = result with
        {
            Diagnostics = [.. result.Diagnostics.Select(diagnostic => diagnostic.Reworded(text, option))],
            Run = Reworded(result.Run, text),
            Layers = [.. result.Layers.Select(layer => Reworded(layer, text))],
            ListRejects = result.ListRejects is { } list
                ? (take, stop) => list(reject => take(reject with { Source = text(reject.Source) }), stop)
                : null,
        };

        // The settings follow the run's description by themselves, unless the caller gave a list.
        Setting[] settings = [.. result.Settings.Select(setting => setting with { Value = Reworded(setting.Value, text) })];
        return reworded.Settings.SequenceEqual(settings) ? reworded : reworded with { Settings = settings };
    }

    /// <summary>The same finding with other names for its inputs.</summary>
    /// <param name="diagnostic">A note, warning or error.</param>
    /// <param name="text">Rewrites a name, a condition, or a value in the message.</param>
    /// <param name="option">Words an option in the message. Default: they stay options.</param>
    public static Diagnostic Reworded(
        this Diagnostic diagnostic, Func<string, string> text, Func<OptionMention, string>? option = null)
    {
        ArgumentNullException.ThrowIfNull(diagnostic);
        ArgumentNullException.ThrowIfNull(text);
        OptionMention[] mentions = [.. diagnostic.Options.Select(known => known with { Value = Maybe(known.Value, text) })];
        var template = new StringBuilder();
        var spans = new List<Range>();
        void Append(string part, bool isValue)
        {
            foreach (Match piece in TextOrOption().Matches(part))
            {
                int start = template.Length;
                if (piece.Groups["option"] is { Success: true } number)
                {
                    var mention = mentions[int.Parse(number.Value, CultureInfo.InvariantCulture)];
                    template.Append(option is null ? piece.Value : Escaped(option(mention)));
                    continue;
                }

                template.Append(
                    isValue ? Escaped(text(string.Format(CultureInfo.InvariantCulture, piece.Value, []))) : piece.Value);
                spans.AddRange(isValue ? [start..template.Length] : []);
            }
        }

        // Only the values are renamed, so a file called "events" leaves the wording alone.
        int done = 0;
        foreach (var span in diagnostic.ValueSpans ?? [0..diagnostic.Template.Length])
        {
            Append(diagnostic.Template[done..span.Start], isValue: false);
            Append(diagnostic.Template[span], isValue: true);
            done = span.End.Value;
        }

        Append(diagnostic.Template[done..], isValue: false);

        var values = diagnostic.Values.Select(pair => KeyValuePair.Create(pair.Key, Reworded(pair.Value, text)));
        return diagnostic with
        {
            Template = template.ToString(),
            ValueSpans = spans,
            Options = mentions,
            File = Maybe(diagnostic.File, text),
            Field = Maybe(diagnostic.Field, text),
            Values = new OrderedDictionary<string, object>(values),
        };
    }

    private static RunDescription Reworded(RunDescription run, Func<string, string> text) => run with
    {
        AreaName = Maybe(run.AreaName, text),
        GridName = Maybe(run.GridName, text),
        StreetsName = Maybe(run.StreetsName, text),
        MissingName = Maybe(run.MissingName, text),
        ExposureName = Maybe(run.ExposureName, text),
        ZonesName = Maybe(run.ZonesName, text),
        Input = run.Input with
        {
            Where = [.. run.Input.Where.Select(text)],
            AreaWhere = [.. run.Input.AreaWhere.Select(text)],
            Time = Maybe(run.Input.Time, text),
            CountField = Maybe(run.Input.CountField, text),
            SeverityField = Maybe(run.Input.SeverityField, text),
            GroupField = Maybe(run.Input.GroupField, text),
            EventIdField = Maybe(run.Input.EventIdField, text),
            CellField = Maybe(run.Input.CellField, text),
            GridIdField = Maybe(run.Input.GridIdField, text),
            ExposureField = Maybe(run.Input.ExposureField, text),
        },
    };

    private static CellLayer Reworded(CellLayer layer, Func<string, string> text) => layer with
    {
        Impact = layer.Impact is { } impact ? impact with { TreatedName = text(impact.TreatedName) } : null,
        Covariates =
        [
            .. layer.Covariates.Select(covariate => covariate with
            {
                Name = text(covariate.Name),
                Source = text(covariate.Source),
                Summary = text(covariate.Summary),
            }),
        ],
    };

    private static object Reworded(object value, Func<string, string> text) => value switch
    {
        string one => text(one),
        IEnumerable<string> several => several.Select(text).ToArray(),
        _ => value,
    };

    private static string? Maybe(string? name, Func<string, string> text) => name is null ? null : text(name);

    private static string Escaped(string text) =>
        text.Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal);

    /// <summary>The two parts of a template: a run of text, in which braces are doubled, or an option's number.</summary>
    [GeneratedRegex(@"(?:[^{}]|\{\{|\}\})+|\{(?<option>[0-9]+)\}")]
    private static partial Regex TextOrOption();
}
