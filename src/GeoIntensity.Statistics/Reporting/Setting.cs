namespace GeoIntensity;

/// <summary>A value that shaped a result.</summary>
/// <param name="Name">A stable name in snake case, such as <c>cell_size_m</c>.</param>
/// <param name="Value">
/// A <see cref="string"/>, <see cref="bool"/>, <see cref="int"/>, <see cref="long"/> or finite <see cref="double"/>.
/// </param>
/// <param name="Automatic">Whether it was chosen for the user, from the data.</param>
public sealed record Setting(string Name, object Value, bool Automatic = false);
