using System.Text.Json;
using System.Xml;
using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading;

/// <summary>Turns what parsers throw into errors that name the file.</summary>
internal static class Faults
{
    /// <summary>Runs a step of a parser written here, whose only expected failures are those of bad data.</summary>
    public static T Guard<T>(string name, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception fault) when (IsBadData(fault))
        {
            throw FileMessages.Damaged(name, Damage.AsThrown(fault), fault);
        }
    }

    public static IEnumerable<T> Guard<T>(string name, IEnumerable<T> items) =>
        EachGuarded(items, advance => Guard(name, advance));

    /// <summary>Runs a step of a library that meets bad data, or data new to it, with any exception at all.</summary>
    public static T GuardLibrary<T>(string name, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception fault) when (fault is not (GeoIntensityException or OperationCanceledException))
        {
            throw FileMessages.DamagedOrUnusual(name, fault);
        }
    }

    public static IEnumerable<T> GuardLibrary<T>(string name, IEnumerable<T> items) =>
        EachGuarded(items, advance => GuardLibrary(name, advance));

    private static IEnumerable<T> EachGuarded<T>(IEnumerable<T> items, Func<Func<bool>, bool> guard)
    {
        using var cursor = items.GetEnumerator();
        Func<bool> advance = cursor.MoveNext;
        while (guard(advance))
        {
            yield return cursor.Current;
        }
    }

    private static bool IsBadData(Exception fault) =>
        fault is IOException or InvalidDataException or FormatException or JsonException or XmlException;
}
