5000 REM [tables] C(G,I) are the coefficients of crack G, from the constant up.
5010 DIM C(19,16),NC(19),UX(100),UY(100)
5020 FOR G=1 TO 19:READ NC(G):FOR I=0 TO NC(G)-1:READ C(G,I):NEXT I
5030 NEXT G:RETURN
5100 REM [crack] Its number G, sizes, and the user's own points or coefficients.
5110 READ G,A,C,W,R,T,B,NU:FOR I=1 TO NU:READ UX(I),UY(I):NEXT I:RETURN
5200 REM [intensity] Eq. 14: K = stress*SQR(PI*a)*F. KA is K per MPa, in MPa
5210 REM SQR(m). FC and KC are for the end of c, where the crack is an ellipse.
5220 FC=0:IF G>11 THEN 5240
5230 ON G GOSUB 6000,6050,6100,6150,6200,6250,6300,6350,6400,6450,6500:GOTO 5250
5240 ON G-11 GOSUB 6600,6650,6700,6750,6850,7000,7150,7200,7300,7350,7400
5250 U=SQR(PI*A/1000):KA=U*F:KC=U*FC:RETURN
5300 REM [series] P is the polynomial of row G in Z.
5310 P=0:FOR I=NC(G)-1 TO 0 STEP -1:P=P*Z+C(G,I):NEXT I:RETURN
6000 REM [centre_crack] No. 1
6010 X=2*A/W:Z=X*X:GOSUB 5310:F=P/SQR(COS(PI*X/2)):RETURN
6050 REM [edge_crack] No. 2
6060 X=A/W:U=PI*X/2:Z=1-SIN(U)
6070 F=SQR(TAN(U)/U)*(C(2,0)+C(2,1)*X+C(2,2)*Z*Z*Z)/COS(U):RETURN
6100 REM [edge_crack_bending] No. 3
6110 U=PI*A/W/2:F=SQR(TAN(U)/U)*(C(3,0)+C(3,1)*(1-SIN(U))^4)/COS(U):RETURN
6150 REM [double_edge_crack] No. 4
6160 U=PI*A/W:Z=COS(U)^4:GOSUB 5310:F=P*SQR(TAN(U)/U):RETURN
6200 REM [three_point_bend] No. 5
6210 X=A/W:P=C(5,0)-X*(1-X)*(C(5,1)+X*(C(5,2)+X*C(5,3)))
6220 F=P/(SQR(PI)*(1+2*X)*(1-X)^1.5):RETURN
6250 REM [compact_tension] No. 6
6260 Z=A/W:GOSUB 5310:F=(2+Z)*P/((1-Z)^1.5*SQR(PI*Z)):RETURN
6300 REM [hole_one_crack] No. 7
6310 Z=R/(R+A):GOSUB 5310:F=P:RETURN
6350 REM [hole_two_cracks] No. 8; W=0 is a very wide plate
6360 X=A/(R+A):Z=(1-X)^3:GOSUB 5310:F=(3-X)/2*P
6370 IF W THEN F=F/SQR(COS(PI*R/W)*COS(PI*(R+A)/W))
6380 RETURN
6400 REM [collinear_cracks] No. 9
6410 U=PI*A/W:F=SQR(TAN(U)/U):RETURN
6450 REM [wedge_loaded_crack] No. 10
6460 Z=2*A/W:GOSUB 5310:F=P/(SQR(1-Z)*PI*Z/2):RETURN
6500 REM [eccentric_crack] No. 11; gamma (Z) is read off against b/W
6510 X=A/B:U=B/W:I=3:WHILE I<5 AND U>C(11,I+1):I=I+1:WEND
6520 Z=C(11,I+4)+(C(11,I+5)-C(11,I+4))*(U-C(11,I))/(C(11,I+1)-C(11,I))
6530 F=(C(11,0)+X*X*(C(11,1)+X*X*C(11,2))-Z*X^11)/SQR(COS(PI*X/2))
6540 U=2*X*ABS(1-2*U):IF U>.001 THEN F=F*SQR(SIN(U)/U)
6550 RETURN
6600 REM [bar_penny_crack] No. 12
6610 Z=A/R:GOSUB 5310:F=2/PI*P/SQR(1-Z):RETURN
6650 REM [bar_ring_crack] No. 13
6660 Z=1-A/R:GOSUB 5310:F=P/2/Z^1.5:RETURN
6700 REM [bar_ring_crack_bending] No. 14
6710 Z=1-A/R:GOSUB 5310:F=3/8*P/Z^2.5:RETURN
6750 REM [embedded_ellipse] No. 15; E(k) by the arithmetic-geometric mean
6760 X=1:Z=A/C:P=(1+Z*Z)/2:Y=1
6770 WHILE ABS(X-Z)>.0001*X:U=(X-Z)/2:Z=SQR(X*Z):X=X-U:P=P-Y*U*U:Y=2*Y:WEND
6780 F=(X+Z)/(PI*P):FC=F*SQR(A/C):RETURN
6850 REM [surface_crack] No. 16, Newman and Raju; Z is a/c or c/a, at most 1
6860 X=A/T:Y=X*X:Z=A/C:IF Z>1 THEN Z=C/A:GOTO 6900
6870 P=C(16,9)-1/(C(16,10)+Z)+C(16,11)*(1-Z)^24
6880 F=C(16,4)+C(16,5)*Z+Y*(C(16,6)+C(16,7)/(C(16,8)+Z)+Y*P)
6890 FC=F*(C(16,2)+C(16,3)*Y)*SQR(Z):GOTO 6920
6900 P=SQR(Z)*(1+C(16,12)*Z)+Z^4*Y*(C(16,13)+C(16,14)*Y)
6910 F=P*SQR(Z):FC=P*(C(16,2)+C(16,3)*Z*Y)
6920 U=SQR((1+C(16,0)*Z^C(16,1))*COS(PI*C/W*SQR(X))):F=F/U:FC=FC/U:RETURN
7000 REM [surface_crack_bending] No. 17: No. 16 times H
7010 GOSUB 6860:IF A/C>1 THEN 7030
7020 I=0:GOSUB 7040:F=F*P:FC=FC*(1+X*(C(17,5)+C(17,6)*Z)):RETURN
7030 I=7:GOSUB 7040:F=F*P:I=12:GOSUB 7040:FC=FC*P:RETURN
7040 U=Z^.75:P=C(17,I+2)+U*(C(17,I+3)+U*C(17,I+4))
7050 P=1+X*(C(17,I)+C(17,I+1)*Z)+Y*P:RETURN
7150 REM [cylinder_axial_crack] No. 18
7160 X=A/SQR(R*T):IF X>1 THEN F=C(18,1)+C(18,2)*X ELSE F=SQR(1+C(18,0)*X*X)
7170 RETURN
7200 REM [cylinder_circumferential_crack] No. 19
7210 X=A/SQR(R*T):IF X>1 THEN F=C(19,1)+C(19,2)*X ELSE F=SQR(1+C(19,0)*X*X)
7220 RETURN
7300 REM [infinite_plate] No edge is felt
7310 F=1:RETURN
7350 REM [polynomial] Fig. 11: the user's polynomial in a/W
7360 F=0:FOR I=NU TO 1 STEP -1:F=F*A/W+UY(I):NEXT I:RETURN
7400 REM [table] Fig. 11: the user's graph, straight between its points
7410 X=A/W:I=2:WHILE I<NU AND X>UX(I):I=I+1:WEND
7420 F=UY(I-1)+(UY(I)-UY(I-1))*(X-UX(I-1))/(UX(I)-UX(I-1)):RETURN
