namespace Isaar.Graph.Formats;

/// <summary>The formats that can be imported.</summary>
internal static class FormatReaders
{
    /// <summary>Fresh readers for one import. The first that recognizes a file reads it.</summary>
    public static IReadOnlyList<IFormatReader> Create() =>
        [
            // Authority records as XML and JSON
            new Eac.EacReader(),
            new Json.JsonFormReader(),
            new ArchivesSpace.ArchivesSpaceReader(),
            new Snac.SnacReader(),
            // Finding aids, MARC and RDF
            new Ead.EadReader(),
            new Marc.MarcReader(unimarc: true),
            new Marc.MarcReader(),
            new Rico.RicoReader(),
            // Tables, which almost any text resembles
            new Tables.TableReader(),
        ];
}
