using GeoIntensity.CoordinateSystems;
using GeoIntensity.Messages;
using GeoIntensity.Running;

namespace GeoIntensity.Pipeline;

/// <summary>The cells in the result's coordinate system, before any forecast.</summary>
/// <param name="Blank">The layer.</param>
/// <param name="DatumShifts">Every change of datum between the inputs and it.</param>
/// <param name="CrsIsAutomatic">Whether the system is the input's, because the user named none.</param>
internal sealed record OutputLayer(CellLayer Blank, string[] DatumShifts, bool CrsIsAutomatic)
{
    /// <summary>The system to write in. It is settled early, so that a wrong wish costs no counting.</summary>
    public static CoordinateSystem CrsFor(GridOptions options, CoordinateSystem input, RunLog log)
    {
        var wanted = options.OutputCrs ?? input;
        if (wanted.IsLocal == input.IsLocal)
        {
            return wanted;
        }

        if (!input.IsLocal)
        {
            throw PipelineMessages.LocalOutputCrs(input.Describe());
        }

        log.Add(PipelineMessages.OutputCrsIgnored());
        return input;
    }

    public static OutputLayer Of(
        CellFrame frame, GridOptions options, CoordinateSystem crs, IEnumerable<CoordinateSystem> inputs, RunLog log)
    {
        var area = frame.Area;
        var transforms = inputs.Append(crs).Distinct().Select(other => area.Transform(other, area.Plane)).ToList();
        log.Add(transforms.SelectMany(transform => transform.Diagnostics));
        string[] shifts = [.. transforms.Select(transform => transform.DatumShift).OfType<string>().Distinct()];

        var blank = log.Stage("grid", () => frame.BlankLayer(crs, log));
        var middle = blank.Cells[blank.Cells.Count / 2];
        if (!crs.IsPlausible(middle.CenterX, middle.CenterY))
        {
            log.Add(PipelineMessages.CellsOutsideRegion(crs.Describe()));
        }

        return new OutputLayer(blank, shifts, CrsIsAutomatic: options.OutputCrs is null);
    }

    public RunDescription Describe(RunDescription run) => run with
    {
        OutputCrs = new Choice<CoordinateSystem> { Value = Blank.Crs, Automatic = CrsIsAutomatic },
        DatumShifts = DatumShifts,
        AreaUnit = Blank.AreaUnit,
    };
}
