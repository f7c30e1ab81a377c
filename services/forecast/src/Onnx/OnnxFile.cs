using Google.Protobuf;

namespace Twin.Forecast;

/// <summary>
/// Looks into an ONNX file before the runtime does, which would open any file that the model names. Field numbers are
/// those of onnx.proto.
/// </summary>
internal static class OnnxFile
{
    private enum Part
    {
        Model,
        Graph,
        Node,
        Attribute,
        Tensor,
    }

    /// <summary>Why the file may not be loaded, as the end of a sentence about it; null when it may.</summary>
    public static string? Objection(byte[] content)
    {
        try
        {
            return Objection(content, Part.Model);
        }
        catch (InvalidProtocolBufferException)
        {
            return "is not an ONNX model, or is cut short";
        }
    }

    private static string? Objection(byte[] content, Part part)
    {
        using var fields = new CodedInputStream(content);
        string? objection = null;
        while (objection is null && !fields.IsAtEnd)
        {
            var tag = fields.ReadTag();

            var inner = WireFormat.GetTagWireType(tag) == WireFormat.WireType.LengthDelimited;
            switch (part, WireFormat.GetTagFieldNumber(tag))
            {
                case (Part.Model, 7) when inner:
                    objection = Objection(fields.ReadBytes().ToByteArray(), Part.Graph);
                    break;
                case (Part.Graph, 1) when inner:
                    objection = Objection(fields.ReadBytes().ToByteArray(), Part.Node);
                    break;
                case (Part.Node, 5) when inner:
                    objection = Objection(fields.ReadBytes().ToByteArray(), Part.Attribute);
                    break;
                case (Part.Graph, 5) or (Part.Attribute, 5 or 10) when inner:
                    objection = Objection(fields.ReadBytes().ToByteArray(), Part.Tensor);
                    break;
                case (Part.Node, 4) when inner:
                    var name = fields.ReadString();
                    objection = IsRandom(name)
                        ? $"draws random numbers ({name}), so a run could not be repeated"
                        : null;
                    break;
                case (Part.Node, 7) when inner:
                    objection = fields.ReadString() is "" or "ai.onnx"
                        ? null
                        : "uses operators outside the ONNX standard";
                    break;
                case (Part.Tensor, 13) when inner:
                    return "keeps weights in other files";
                case (Part.Model, 20 or 25) or (Part.Graph, 15) or (Part.Attribute, 6 or 11 or 22 or 23) when inner:
                    return "holds loops, branches, functions or sparse weights, which Twin does not run";
                default:
                    fields.SkipLastField();
                    break;
            }
        }

        return objection;
    }

    private static bool IsRandom(string operation) =>
        operation.StartsWith("Random", StringComparison.Ordinal) || operation is "Bernoulli" or "Multinomial";
}
