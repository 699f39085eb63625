namespace Isaar.Graph.Formats.Eac;

internal enum EacVersion
{
    Eac2010,
    Eac2,
}

internal static class EacVersions
{
    public static string Namespace(this EacVersion version) =>
        version == EacVersion.Eac2 ? "https://archivists.org/ns/eac/v2" : "urn:isbn:1-931666-33-4";

    public static string Schema(this EacVersion version) =>
        version == EacVersion.Eac2
            ? "https://eac.staatsbibliothek-berlin.de/schema/v2/eac.xsd"
            : "https://eac.staatsbibliothek-berlin.de/schema/cpf.xsd";
}
