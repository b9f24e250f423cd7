10 REM HIPET-86: beams and shells. A reconstruction, not Hitachi's program.
20 REM Kojima et al., section 3. N, mm, MPa; w is down (beam) or out (shell).
30 REM W(1..4,C) holds w, w', w'', w'''. Column 0 is the known part, and
40 REM columns 1 and 2 multiply the two unknowns.
100 REM [main]
110 DIM W(4,2),T(4,4),Z(4),Y(4),D(4),R(2):GOSUB 9000
120 FOR CASE=1 TO CASES:GOSUB 9100:GOSUB 500
130 IF SH THEN GOSUB 1500
140 GOSUB 3000:GOSUB 3500:GOSUB 4000:GOSUB 4800
150 ERASE J,F,S,V,X:NEXT CASE
160 END
500 REM [input] A stretch has equal elements, and a node at each end.
510 READ SH,NS,E,NU,GM,FX,CAP
520 DIM J(NS+1,9),F(NS,14),S(NS,4,2),V(NS,2),X(2*NS+2,4):XL=0:N0=0
530 FOR I=1 TO NS+1:FOR K=1 TO 9:READ J(I,K):NEXT K
540 IF I<=NS THEN FOR K=1 TO 14:READ F(I,K):NEXT K:XL=XL+F(I,1)
550 NEXT I:RETURN
700 REM [element] Element EL of stretch I, with the sizes at its middle.
710 L=F(I,1)/F(I,2):U=(EL-.5)/F(I,2):P=F(I,12)+U*(F(I,13)-F(I,12))
720 SAME=(F(I,12)=F(I,13)) AND (SH*GM=0)
730 FOR K=1 TO 4:U1=F(I,K+7)-F(I,K+3):D(K)=F(I,K+3)+U*U1:IF U1 THEN SAME=0
740 NEXT K:IF SH THEN 780
750 ON F(I,3) GOSUB 800,820,840,860,880,910,880,960
760 A=1:AD=E*IZ:B4=0:GN=0:P=P+GM*AR:KT=F(I,14)/H:RETURN
770 REM Eq. 1: AD is a*D and B4 is beta^4. KT is the thermal curvature.
780 A=D(1):H=D(2):AD=A*E*H*H*H/12/(1-NU*NU):B4=E*H/(4*A*AD)
790 GN=A*GM*H*L:KT=-(1+NU)*F(I,14)/H:RETURN
800 REM [sections] Fig. 4: area AR, inertia IZ, modulus ZM. Rectangle b, h
810 H=D(2):AR=D(1)*H:IZ=AR*H*H/12:ZM=2*IZ/H:RETURN
820 REM Circle d
830 H=D(1):AR=PI*H*H/4:IZ=AR*H*H/16:ZM=2*IZ/H:RETURN
840 REM Pipe d, t
850 H=D(1):AR=PI*D(2)*(H-D(2)):IZ=AR*(H*H+(H-2*D(2))^2)/16:ZM=2*IZ/H:RETURN
860 REM Box b, h, t
870 D(4)=D(3):D(3)=2*D(4)
880 REM I or channel b, h, tw, tf
890 H=D(2):U=H-2*D(4):U1=D(1)*D(4):AR=D(3)*U+2*U1
900 IZ=D(3)*U*U*U/12+U1*(D(4)^2/6+(H-D(4))^2/2):ZM=2*IZ/H:RETURN
910 REM T b, h, tw, tf
920 H=D(2):U1=D(1)*D(4):U2=D(3)*(H-D(4)):AR=U1+U2:U=D(4)/2+U2*H/(2*AR)
930 IZ=(U1*D(4)^2+U2*(H-D(4))^2)/12+U1*U2*H*H/(4*AR)
940 IF H-U>U THEN U=H-U
950 ZM=IZ/U:RETURN
960 REM Given A, I, Z, h
970 AR=D(1):IZ=D(2):ZM=D(3):H=D(4):RETURN
1000 REM [deflection] Eqs. 2 and 3: Y is the state at XS along the element.
1010 U=Q-4*B4*Z(1):Y(4)=Z(4)+U*XS:Y(3)=Z(3)+XS*(Z(4)+XS*U/2)
1015 Y(2)=Z(2)+XS*(Z(3)-KT+XS*(Z(4)/2+XS*U/6))
1020 Y(1)=Z(1)+XS*(Z(2)+XS*((Z(3)-KT)/2+XS*(Z(4)/6+XS*U/24))):RETURN
1200 REM [point matrix] Eqs. 4 and 5: W = B W across node ND (0 has no load).
1210 B30=-(A*J(ND,8)+MN)/AD:B32=A*J(ND,5)/AD:B33=AD0/AD
1220 B40=A*(J(ND,7)+J(ND,4)*J(ND,6))/AD:B41=-A*J(ND,4)/AD
1230 FOR C=0 TO NC:W(3,C)=B32*W(2,C)+B33*W(3,C)
1240 W(4,C)=B41*W(1,C)+B33*W(4,C):NEXT C
1250 W(3,0)=W(3,0)+B30:W(4,0)=W(4,0)+B40:RETURN
1400 REM [axial force] Eqs. 6 and 7: NX is a*Nx; MN its moment at a step in a.
1410 U=A-A0:U1=P0:IF U>0 THEN U1=P
1420 MN=-U*(NX+U1*U*(3*A0+U)/6):NX=NX+U1*U*(A+A0)/2+J(ND,9)*N0:RETURN
1500 REM The axial reaction N0 balances all the axial loads.
1510 NX=0:FOR I=1 TO NS:FOR EL=1 TO F(I,2):GOSUB 2800:NX=NX+GN
1520 IF SAME THEN EL=F(I,2)
1530 NEXT EL,I:N0=FX/(2*PI)+CAP*P*A*A/2-NX:RETURN
2000 REM [field matrix] Eq. 9. Q is the load over D.
2010 Q=(A*P-NU*(NX+GN/2)/A)/AD:L2=L*L/2:L3=L2*L/3:L4=L3*L/4
2020 T(1,0)=Q*L4-KT*L2:T(1,1)=1-4*B4*L4:T(1,2)=L:T(1,3)=L2:T(1,4)=L3
2030 T(2,0)=Q*L3-KT*L:T(2,1)=-4*B4*L3:T(2,2)=1:T(2,3)=L:T(2,4)=L2
2040 T(3,0)=Q*L2:T(3,1)=-4*B4*L2:T(3,3)=1:T(3,4)=L
2050 T(4,0)=Q*L:T(4,1)=-4*B4*L:T(4,4)=1:RETURN
2100 REM Eq. 8: W = T W. The small terms are added first, to keep digits.
2110 FOR C=0 TO NC:W1=W(1,C):W2=W(2,C):W3=W(3,C):W4=W(4,C):U=-(C=0)
2120 W(1,C)=U*T(1,0)+L3*W4+L2*W3+L*W2+T(1,1)*W1
2130 W(2,C)=U*T(2,0)+T(2,1)*W1+L2*W4+L*W3+W2
2140 W(3,C)=U*T(3,0)+T(3,1)*W1+L*W4+W3:W(4,C)=U*T(4,0)+T(4,1)*W1+W4
2150 NEXT C:NX=NX+GN:RETURN
2800 REM [next element] Keep the last one's sizes; ND is the node between.
2810 A0=A:AD0=AD:P0=P:GOSUB 700:ND=-I*(EL=1)
2820 IF ND=1 THEN A0=A:AD0=AD
2830 GOTO 1400
3000 REM [chain] Eqs. 10 and 11: Wn(l) = Tn Bn ... T2 B2 T1 W1(0).
3010 NC=2:NX=0:NE=0:GOSUB 3400
3020 FOR I=1 TO NS:FOR EL=1 TO F(I,2):IF EL>1 AND SAME THEN 3060
3030 GOSUB 2800:IF ND THEN GOSUB 3200
3040 GOSUB 1200:GOSUB 2000
3050 IF ND THEN FOR K=1 TO 4:FOR C=0 TO 2:S(I,K,C)=W(K,C):NEXT C,K
3060 GOSUB 2110:NEXT EL,I
3070 ND=NS+1:AD0=AD:MN=0:GOSUB 3200:GOSUB 1200:RETURN
3200 REM [supports] A support fixes W(K) at U. Its jump in W(KJ) replaces
3210 REM one unknown, and X keeps what that unknown was.
3220 IF J(ND,1) THEN K=1:U=J(ND,6):KJ=4:GOSUB 3260
3230 IF J(ND,2) THEN K=2:U=0:KJ=3:GOSUB 3260
3240 IF J(ND,3) THEN K=3:U=0:KJ=2:GOSUB 3260
3250 RETURN
3260 C=1:IF ABS(W(K,2))>ABS(W(K,1)) THEN C=2
3270 U1=(U-W(K,0))/W(K,C):U2=-W(K,3-C)/W(K,C)
3280 NE=NE+1:X(NE,1)=ND:X(NE,2)=C:X(NE,3)=U1:X(NE,4)=U2
3290 FOR M=1 TO 4:W(M,0)=W(M,0)+U1*W(M,C):W(M,3-C)=W(M,3-C)+U2*W(M,C)
3300 W(M,C)=0:NEXT M:W(K,0)=U:W(K,3-C)=0:W(KJ,C)=1:RETURN
3400 REM [end conditions] Eq. 12: before the left end, w and w' are unknown.
3410 FOR K=1 TO 4:FOR C=0 TO 2:W(K,C)=-(K=C):NEXT C,K:RETURN
3500 REM Eq. 13: past the right end there is no moment and no shear.
3510 U=W(3,1)*W(4,2)-W(3,2)*W(4,1)
3520 R(1)=(W(3,2)*W(4,0)-W(3,0)*W(4,2))/U
3530 R(2)=(W(3,0)*W(4,1)-W(3,1)*W(4,0))/U
3540 REM Go back over the supports, for the unknowns V of each stretch.
3550 FOR I=NS TO 1 STEP -1
3560 WHILE X(NE,1)>I:C=X(NE,2):R(C)=X(NE,3)+X(NE,4)*R(3-C):NE=NE-1:WEND
3570 V(I,1)=R(1):V(I,2)=R(2):NEXT I:RETURN
4000 REM [states] Eqs. 4 and 8 again, now with numbers, for every element.
4010 NC=0:NX=0:X0=0:WM=-1:MM=-1:SM=-1:XG=0
4020 FOR I=1 TO NS:FOR EL=1 TO F(I,2):IF EL>1 AND SAME THEN 4070
4030 GOSUB 2800:GOSUB 2000:IF ND=0 THEN GOSUB 1200:GOTO 4060
4040 FOR K=1 TO 4:W(K,0)=S(I,K,0)+S(I,K,1)*V(I,1)+S(I,K,2)*V(I,2):NEXT K
4050 XG=0
4060 XS=0:Y(1)=W(1,0):Y(3)=W(3,0):GOSUB 4410:GOSUB 4700
4070 GOSUB 2110:IF SH=0 OR B4*L4>1E-07 THEN GOSUB 4200
4080 XS=L:Y(1)=W(1,0):Y(3)=W(3,0):GOSUB 4410:IF EL=F(I,2) THEN XG=0
4090 IF X0+XS>=XG THEN GOSUB 4700
4100 X0=X0+L:NEXT EL,I:RETURN
4200 REM [peaks] Within a long element: where w, the moment or a hoop stress
4210 REM stops rising. Its rate is R2*w' + R4*w'''.
4220 Z(1)=W1:Z(2)=W2:Z(3)=W3:Z(4)=W4
4230 R2=1:R4=0:GOSUB 4260:R2=0:R4=1:GOSUB 4260:IF SH=0 THEN RETURN
4240 R2=1:R4=6*NU*AD/(E*H*H):GOSUB 4260:R4=-R4
4260 U1=R2*W2+R4*W4:U2=R2*W(2,0)+R4*W(4,0):IF SGN(U1)*SGN(U2)>=0 THEN RETURN
4270 XA=0:XB=L:FOR M=1 TO 4:XS=XA+(XB-XA)*U1/(U1-U2):GOSUB 1010
4280 U=R2*Y(2)+R4*Y(4):IF SGN(U)=SGN(U1) THEN XA=XS:U1=U ELSE XB=XS:U2=U
4290 NEXT M:GOTO 4410
4400 REM [stresses] From the state Y at X0+XS. Keep the largest.
4410 MX=-AD*Y(3)/A:IF SH THEN 4440
4420 SG=ABS(MX)/ZM:IF ABS(MX)>MM THEN MM=ABS(MX):XM=X0+XS
4430 GOTO 4470
4440 SN=NX:IF XS>0 THEN SN=NX-GN*(1-XS/L)
4445 SN=SN/(A*H):SB=6*MX/(H*H):SG=ABS(SN)+ABS(SB)
4450 U=ABS(E*Y(1)/A+NU*SN)+ABS(NU*SB-6*AD*(1-NU)*KT/(A*H*H))
4460 IF U>SG THEN SG=U
4470 IF SG>SM THEN SM=SG:XT=X0+XS
4480 IF ABS(Y(1))>WM THEN WM=ABS(Y(1)):XW=X0+XS
4490 RETURN
4700 REM [results] A point of the graph, and then the values.
4710 IF X0+XS<XG THEN RETURN
4720 GX=X0+XS:XG=GX+XL/80:GY=MX:IF SH THEN GY=SN-SB:GZ=SN+SB
4730 GOTO 9200
4800 IF SH THEN 4860
4810 PRINT "max_deflection = ";FNV$(WM):PRINT "max_deflection_x = ";FNV$(XW)
4820 PRINT "max_moment = ";FNV$(MM):PRINT "max_moment_x = ";FNV$(XM)
4830 PRINT "max_stress = ";FNV$(SM):PRINT "max_stress_x = ";FNV$(XT)
4840 GY$="Bending moment (N mm)":GOTO 4900
4860 PRINT "max_stress = ";FNV$(SM):PRINT "max_stress_x = ";FNV$(XT)
4870 PRINT "max_displacement = ";FNV$(WM):PRINT "max_displacement_x = ";FNV$(XW)
4880 PRINT "axial_reaction = ";FNV$(2*PI*N0)
4890 GY$="Meridional stress (MPa); outer face dotted":G2=1
4900 GX$="x (mm)":GOTO 9300
