<Objs Version="1.1.0.1" xmlns="http://schemas.microsoft.com/powershell/2004/04">
  <Obj RefId="0">
    <TN RefId="0">
      <T>NegSymmetry.PowerShell.SymmetryRing</T>
      <T>System.Object</T>
    </TN>
    <ToString>NegSymmetry.PowerShell.SymmetryRing</ToString>
    <Props>
      <S N="Name">wheel.png</S>
      <S N="FullName">PICTURES/wheel.png</S>
      <Db N="InnerRadius">0</Db>
      <Db N="OuterRadius">38.68392625313594</Db>
      <Obj N="Type" RefId="1">
        <TN RefId="1">
          <T>NegSymmetry.SymmetryType</T>
          <T>System.Enum</T>
          <T>System.ValueType</T>
          <T>System.Object</T>
        </TN>
        <ToString>Circular</ToString>
        <I32>3</I32>
      </Obj>
      <I32 N="Order">0</I32>
      <S N="Group">O2</S>
      <Db N="Score">0.9624533990249685</Db>
      <Nil N="TiltAngle" />
      <Db N="CenterX">251.30673798492418</Db>
      <Db N="CenterY">172.59615816500505</Db>
      <B N="IsCapped">false</B>
      <S N="Options"></S>
      <S N="PSPath">PICTURES/wheel.png</S>
    </Props>
  </Obj>
  <Obj RefId="2">
    <TNRef RefId="0" />
    <ToString>NegSymmetry.PowerShell.SymmetryRing</ToString>
    <Props>
      <S N="Name">wheel.png</S>
      <S N="FullName">PICTURES/wheel.png</S>
      <Db N="InnerRadius">38.68392625313594</Db>
      <Db N="OuterRadius">131.2909012227644</Db>
      <Obj N="Type" RefId="3">
        <TNRef RefId="1" />
        <ToString>Reflectional</ToString>
        <I32>2</I32>
      </Obj>
      <I32 N="Order">5</I32>
      <S N="Group">D5</S>
      <Db N="Score">0.9989257642902634</Db>
      <Db N="TiltAngle">18.00042602</Db>
      <Db N="CenterX">251.31781632342057</Db>
      <Db N="CenterY">172.59946796507964</Db>
      <B N="IsCapped">false</B>
      <S N="Options"></S>
      <S N="PSPath">PICTURES/wheel.png</S>
    </Props>
  </Obj>
  <Obj RefId="4">
    <TNRef RefId="0" />
    <ToString>NegSymmetry.PowerShell.SymmetryRing</ToString>
    <Props>
      <S N="Name">wheel.png</S>
      <S N="FullName">PICTURES/wheel.png</S>
      <Db N="InnerRadius">131.2909012227644</Db>
      <Db N="OuterRadius">150.04674425458788</Db>
      <Obj N="Type" RefId="5">
        <TNRef RefId="1" />
        <ToString>Circular</ToString>
        <I32>3</I32>
      </Obj>
      <I32 N="Order">0</I32>
      <S N="Group">O2</S>
      <Db N="Score">0.8822112693597761</Db>
      <Nil N="TiltAngle" />
      <Db N="CenterX">251.19179241995008</Db>
      <Db N="CenterY">172.59397741140032</Db>
      <B N="IsCapped">false</B>
      <S N="Options"></S>
      <S N="PSPath">PICTURES/wheel.png</S>
    </Props>
  </Obj>
</Objs>