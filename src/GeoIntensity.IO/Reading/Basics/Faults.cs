using System.Text.Json;
using static System.FormattableString;

namespace GeoIntensity.IO.Reading;

/// <summary>Builds the errors of reading, and turns what parsers throw into them.</summary>
internal static class Faults
{
    private const int ListedItems = 30;
    private const int QuotedChars = 60;

    public static GeoIntensityException Input(string message, Exception? cause = null) => new(FailureKind.Input, message, cause);

    public static GeoIntensityException Usage(string message) => new(FailureKind.Usage, message);

    public static GeoIntensityException Damaged(string name, string detail, Exception? cause = null) =>
        Input($"{name} is damaged or cut short: {detail.TrimEnd('.')}. Download or export it again.", cause);

    public static GeoIntensityException RowTooLong(string place) =>
        Input(Invariant($"{place} is longer than the limit of {ReadLimits.RowBytes >> 20} MB for one row. Look for an unclosed quote there, or simplify the shape."));

    public static GeoIntensityException TooManyColumns(string place) =>
        Input(Invariant($"{place} has more than the limit of {ReadLimits.Columns:N0} columns. Export only the columns that you need."));

    public static GeoIntensityException ExpandsTooFar(string name) =>
        Input(Invariant($"{name} unpacks to more than {ReadLimits.ExpansionRatio} times its size, which is the limit. If you trust it, unpack it yourself and give the file inside."));

    /// <summary>A user's value as messages show it: in quotes, on one line, and short.</summary>
    public static string Quote(string text) => $"\"{OneLine(text, QuotedChars)}\"";

    public static string OneLine(string text, int length) =>
        string.Concat(text.Take(length).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > length ? "..." : "");

    public static string List(IEnumerable<string> items)
    {
        var all = items.ToList();
        var listed = string.Join(", ", all.Take(ListedItems).Select(Quote));
        return all.Count > ListedItems ? Invariant($"{listed} and {all.Count - ListedItems:N0} more") : listed;
    }

    /// <summary>Runs a step of a parser written here, whose only expected failures are those of bad data.</summary>
    public static T Guard<T>(string name, Func<T> step) => Guard(name, step, IsBadData);

    public static IEnumerable<T> Guard<T>(string name, IEnumerable<T> items) => Guard(name, items, IsBadData);

    /// <summary>Runs a step of a library that meets bad data with any exception at all.</summary>
    public static T GuardLibrary<T>(string name, Func<T> step) => Guard(name, step, IsForeign);

    public static IEnumerable<T> GuardLibrary<T>(string name, IEnumerable<T> items) => Guard(name, items, IsForeign);

    private static T Guard<T>(string name, Func<T> step, Func<Exception, bool> isDamage)
    {
        try
        {
            return step();
        }
        catch (Exception fault) when (isDamage(fault))
        {
            throw Damaged(name, fault is EndOfStreamException ? "it ends too early" : OneLine(fault.Message, 200), fault);
        }
    }

    private static IEnumerable<T> Guard<T>(string name, IEnumerable<T> items, Func<Exception, bool> isDamage)
    {
        using var cursor = items.GetEnumerator();
        Func<bool> advance = cursor.MoveNext;
        while (Guard(name, advance, isDamage))
        {
            yield return cursor.Current;
        }
    }

    private static bool IsBadData(Exception fault) => fault is IOException or InvalidDataException or FormatException or JsonException or System.Xml.XmlException;

    private static bool IsForeign(Exception fault) => fault is not (GeoIntensityException or OperationCanceledException);
}
