namespace Isaar.Sparql;

/// <summary>The XML Schema datatypes that the engine computes with.</summary>
internal static class Xsd
{
    public const string Namespace = "http://www.w3.org/2001/XMLSchema#";
    public const string String = Namespace + "string";
    public const string Boolean = Namespace + "boolean";
    public const string Integer = Namespace + "integer";
    public const string Decimal = Namespace + "decimal";
    public const string Float = Namespace + "float";
    public const string Double = Namespace + "double";
    public const string DateTime = Namespace + "dateTime";
    public const string Date = Namespace + "date";
    public const string GYear = Namespace + "gYear";
    public const string GYearMonth = Namespace + "gYearMonth";
    public const string DayTimeDuration = Namespace + "dayTimeDuration";
    public const string YearMonthDuration = Namespace + "yearMonthDuration";
    public const string Duration = Namespace + "duration";
}

/// <summary>The RDF terms that the syntaxes abbreviate.</summary>
internal static class RdfSyntax
{
    public const string Namespace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    public const string Type = Namespace + "type";
    public const string First = Namespace + "first";
    public const string Rest = Namespace + "rest";
    public const string Nil = Namespace + "nil";
    public const string LangString = Namespace + "langString";
}
