-- AlterTable
ALTER TABLE "DeletedFile" ADD COLUMN     "sidecars" TEXT[],
ADD COLUMN     "size" INTEGER NOT NULL,
ADD COLUMN     "uid" TEXT,
ADD COLUMN     "uidPath" TEXT;

-- AlterTable
ALTER TABLE "Version" ADD COLUMN     "documentId" TEXT,
ADD COLUMN     "hash" TEXT NOT NULL,
ALTER COLUMN "sourceHash" DROP NOT NULL;
